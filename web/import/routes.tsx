import type { ReactNode } from 'react';

export const IMPORT_ROUTES: ReactNode = <></>;
