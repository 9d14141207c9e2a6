import type { ReactNode } from 'react';
import { Route } from 'wouter';
import './import.css';
import { EditPage } from './stored/EditPage.tsx';

export const IMPORT_ROUTES: ReactNode = (
  <Route path="/datasets/:id/edit">{({ id }) => <EditPage key={id} id={id} />}</Route>
);
