import { createRequire } from 'node:module';

export const RELEASE = (createRequire(import.meta.url)('#package') as { version: string }).version;
