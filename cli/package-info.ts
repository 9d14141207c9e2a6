import { createRequire } from 'node:module';
import { dirname } from 'node:path';

export { RELEASE } from '../server/release.ts';

export const PACKAGE_ROOT = dirname(createRequire(import.meta.url).resolve('#package'));
