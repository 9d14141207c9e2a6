import type { ReactNode } from 'react';
import { Route } from 'wouter';
import { ImportProjectPage } from './ImportProjectPage.tsx';

export const ARCHIVE_ROUTES: ReactNode = <Route path="/projects/import" component={ImportProjectPage} />;
