import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import { open, rename, rm, stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { InputError, messageOf } from '../../core/errors.ts';
import { counted } from '../../figures/words.ts';
import { MAX_ARCHIVE_BYTES, OverLimit, requireWithin } from '../../formats/archive/limits.ts';
import { archiveName } from '../../formats/file-names.ts';
import type { Imported } from '../../server/archive/import.ts';
import { printJson } from '../output.ts';
import { Api, serverFlags, type ServerFlags } from '../remote/api.ts';
import { alignColumns } from '../views/view.ts';

interface Flags extends ServerFlags {
  readonly json?: boolean;
  readonly out?: string;
  readonly name?: string;
}

type Counts = Pick<Imported, 'datasets' | 'runs'>;

export function addProjectsCommands(program: Command): void {
  const projects = program
    .command('projects')
    .description('List, export and import the projects on a server.');
  projects.command('list').description('List your projects, newest first.').action(list);
  projects
    .command('export <id>')
    .description('Save a project as one archive, with its datasets, runs and draws.')
    .option('--out <file>', "The file to write. (default: the project's name, then .stipple.zip)")
    .action(exportProject);
  projects
    .command('import <file>')
    .description('Make a new project of an archive. Runs that were under way arrive paused.')
    .option('--name <text>', "The project's name. (default: the one in the archive)")
    .action(importProject);
  for (const command of projects.commands) {
    command.option('--json', 'Print JSON.');
    for (const flag of serverFlags()) command.addOption(flag);
  }
}

async function list(flags: Flags): Promise<void> {
  const found = await new Api(flags).all<{ id: string; name: string; role: string }>(
    'projects',
    'id name role',
  );
  const rows = found.map(({ id, role, name }) => [id, role.toLowerCase(), name]);
  if (flags.json) printJson(found);
  else
    console.log(rows.length > 0 ? alignColumns([['id', 'role', 'name'], ...rows]) : 'You have no projects.');
}

/** The file gets its name only once it is whole and checked, so a failure never costs an earlier archive. */
async function exportProject(id: string, flags: Flags): Promise<void> {
  const api = new Api(flags);
  const query = 'query ($id: ID!) { project(id: $id) { name } }';
  const { name } = (await api.request<{ project: { name: string } }>(query, { id })).project;
  const out = flags.out ?? archiveName(name);
  if (flags.out === undefined && existsSync(out))
    throw new InputError(`${out} exists; give --out, to replace it or to write another file`);
  if (existsSync(out) && !(await stat(out)).isFile()) throw new InputError(`--out: ${out} is not a file`);

  const part = `${out}.${process.pid}.part`;
  const file = await open(part, 'wx').catch((error: unknown) => {
    throw new InputError(`--out: cannot write the file ${out} (${messageOf(error)})`);
  });
  try {
    await pipeline(api.download(`/projects/${encodeURIComponent(id)}/archive.zip`), file.createWriteStream());
    const counts = await verify(part).catch((error: unknown) => {
      if (!(error instanceof OverLimit)) throw error;
      console.error(`warning: it cannot be imported, as ${error.message}`);
    });
    await rename(part, out);
    if (flags.json) printJson({ id, name, out, ...counts });
    else console.log(`Wrote ${counts ? describe(counts) : 'the project'} to ${out}`);
  } finally {
    await rm(part, { force: true });
  }
}

async function importProject(path: string, flags: Flags): Promise<void> {
  const api = new Api(flags);
  const found = await stat(path).catch(() => undefined);
  if (!found) throw new InputError(`${path}: there is no such file`);
  if (found.isDirectory())
    throw new InputError(`${path}: this is a folder; give the archive's zip, or zip it again`);
  // Checking here too spares the upload of an archive that the server would refuse.
  await verify(path);
  const query = flags.name === undefined ? '' : `?name=${encodeURIComponent(flags.name)}`;
  const imported = await api.upload<Imported>(`/projects/archive.zip${query}`, path);
  if (flags.json) return printJson(imported);
  console.log(`Imported ${describe(imported)} as the project "${imported.name}", ${imported.id}`);
  if (imported.paused > 0)
    console.log(`"stipple runs resume" carries on its ${counted(imported.paused, 'paused run')}.`);
}

async function verify(path: string): Promise<Counts> {
  requireWithin((await stat(path)).size, MAX_ARCHIVE_BYTES, 'the archive');
  const { withArchive } = await import('../../formats/archive/read.ts');
  return withArchive(path, (archive) => ({
    datasets: archive.folders('datasets').length,
    runs: archive.folders('runs').length,
  }));
}

function describe({ datasets, runs }: Counts): string {
  return `${counted(datasets, 'dataset')} and ${counted(runs, 'run')}`;
}
