import type { ReactNode } from 'react';

export const ACCOUNT_ROUTES: ReactNode = <></>;
