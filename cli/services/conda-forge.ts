import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { messageOf } from '../../core/errors.ts';
import { installOnce, onPath, PLATFORM } from './programs.ts';

const TIMEOUT_MS = 600_000;

export interface CondaPackage {
  readonly name: string;
  readonly version: string;
}

/**
 * The folder of a package's programs in `cache`, which micromamba fills if need be.
 * Undefined if there is no micromamba or it fails, as the caller has somewhere else to turn.
 */
export async function fromCondaForge(
  { name, version }: CondaPackage,
  cache: string,
  report: (message: string) => void,
): Promise<string | undefined> {
  const prefix = join(cache, `conda-forge-${name}-${version}-${PLATFORM}`);
  if (!existsSync(prefix)) {
    const micromamba = onPath('micromamba');
    if (micromamba === undefined) return undefined;
    report(`Fetching ${name} ${version} from conda-forge into ${cache} (first start only)`);
    const source = ['--override-channels', '--channel=conda-forge', `${name}=${version}`];
    try {
      await installOnce(prefix, (draft) =>
        promisify(execFile)(
          micromamba,
          ['create', '--yes', '--quiet', `--relocate-prefix=${prefix}`, ...source, `--prefix=${draft}`],
          { timeout: TIMEOUT_MS },
        ),
      );
    } catch (error) {
      report(`conda-forge gave no ${name}, so another build is used. ${messageOf(error)}`);
      return undefined;
    }
  }
  return join(prefix, 'bin');
}
