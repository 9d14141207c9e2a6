import { existsSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { requireUsableRun, runToLookUp, withSource, type Source } from '../analyses/index.ts';
import { InputError, messageOf } from '../core/errors.ts';
import { parseResultFile, requireFile } from './files.ts';
import type { OutputFlags, Report } from './output.ts';
import { Api, type ServerFlags } from './remote/api.ts';
import { fetchReport, fetchRun } from './remote/runs.ts';

/** A file holds only the result; a server knows the rest. */
export type SourceRun = Partial<Report> & { readonly name?: string };

interface Use {
  readonly source: Source;
  /** What messages call the argument that names the run. */
  readonly label: string;
  /** A file that the command will write, and so must not be the one that it reads. */
  readonly writes?: string;
}

/** Fills in what the options take from the run that `--run` or `--noise` names. */
export async function withSourceRun(options: unknown, flags: ServerFlags & OutputFlags): Promise<unknown> {
  const wanted = runToLookUp(options);
  if (!wanted) return options;
  const { source, run } = wanted;
  const writes = flags.out === undefined ? undefined : join(flags.out, 'result.json');
  const { result } = await findSourceRun(run, flags, { source, label: `--${source.option}`, writes });
  return withSource(source, options, result);
}

/** `name` is a folder or file here, or else the id of a completed run on the server. */
export async function findSourceRun(name: string, flags: ServerFlags, use: Use): Promise<SourceRun> {
  if (existsSync(name)) return { result: readResult(name, use) };
  if (!flags.server) {
    throw new InputError(
      `${use.label}: there is no file or folder "${name}". For a run's id, give --server too`,
    );
  }
  const api = new Api(flags);
  const run = await fetchRun(api, name);
  requireUsableRun(use.source, run);
  return { ...(await fetchReport(api, run)), name: run.name };
}

function readResult(name: string, { label, writes }: Use): unknown {
  const path = statSync(name).isDirectory() ? join(name, 'result.json') : name;
  if (!existsSync(path)) throw new InputError(`${label}: the folder ${name} holds no result.json`);
  if (writes && existsSync(writes) && realpathSync(writes) === realpathSync(path)) {
    throw new InputError(`--out: this would replace ${path}, which ${label} reads; write somewhere else`);
  }
  try {
    return parseResultFile(requireFile(path).bytes);
  } catch (error) {
    throw new InputError(
      `${label}: ${path} is not a result as --json or --out writes it (${messageOf(error).replace(/\s+/g, ' ')})`,
    );
  }
}
