import type { ReactNode } from 'react';

export const ARCHIVE_ROUTES: ReactNode = <></>;
