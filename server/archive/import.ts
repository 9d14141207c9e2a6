import { InputError } from '../../analyses/index.ts';
import { readPatterns, readPictures } from '../../formats/archive/contents.ts';
import { backdropDocument, datasetDocument, logDocument } from '../../formats/archive/documents.ts';
import type { Archive } from '../../formats/archive/read.ts';
import { inNewProject } from '../../prisma/archive.ts';
import { storeBackdrops, type Backdrop } from '../../prisma/backdrops.ts';
import { authoredBy, logChange } from '../../prisma/changes.ts';
import type { Database, User } from '../../prisma/client.ts';
import { storeDataset } from '../../prisma/datasets.ts';
import { visibleTo } from '../../prisma/projects.ts';
import { checkedName } from '../submit.ts';
import { importRun } from './import-run.ts';
import { packed, referent, type Import } from './importing.ts';

/** The archive's own word for who did something cannot stand for an account here. */
const NOBODY = '00000000-0000-0000-0000-000000000000';
const IMPORTED = ' (imported)';
/** Leaves room for a copy's number. */
const MAX_BASE_NAME_LENGTH = 190;

export interface Imported {
  readonly id: string;
  readonly name: string;
  readonly datasets: number;
  readonly runs: number;
  /** The runs that can be resumed. */
  readonly paused: number;
}

/** Stores all of the archive as a new project of the user's, or nothing. Everything gets a new id. */
export async function importArchive(
  db: Database,
  user: User,
  archive: Archive,
  given?: string,
): Promise<Imported> {
  const name = given ?? (await freeName(db, user, archive.manifest.project.name));
  return inNewProject(db, user.id, checkedName(name), async (tx, projectId) => {
    const into: Import = { archive, tx, projectId, datasets: new Map(), runs: new Map() };
    for (const folder of archive.folders('datasets')) await importDataset(into, folder);
    for (const folder of archive.folders('runs')) await importRun(into, folder);
    await importLog(into);
    await logChange(tx, {
      ...authoredBy(user),
      projectId,
      action: 'importArchive',
      deed: 'imported an archive, as the project',
      ...{ subjectType: 'Project', subjectId: projectId, subjectName: name },
    });
    const paused = await tx.run.count({ where: { projectId, status: 'PAUSED' } });
    return { id: projectId, name, datasets: into.datasets.size, runs: into.runs.size, paused };
  });
}

/** A second import must be told from the first. */
async function freeName(db: Database, user: User, wanted: string): Promise<string> {
  const projects = await db.project.findMany({ where: visibleTo(user.id), select: { name: true } });
  const taken = new Set(projects.map(({ name }) => name));
  let name = wanted;
  for (let copy = 2; taken.has(name); copy++) name = `${wanted.slice(0, MAX_BASE_NAME_LENGTH)} (${copy})`;
  return name;
}

async function importDataset({ archive, tx, projectId, datasets }: Import, folder: string): Promise<void> {
  const file = `${folder}/dataset.json`;
  const { id, previousId, patterns, images, yDown, warnings, ...rest } = await archive.document(
    file,
    datasetDocument,
  );
  if (datasets.has(id)) throw new InputError(`${file}: another dataset has the same id`);
  if (patterns.length > 0 === images.length > 0)
    throw new InputError(`${file}: a dataset holds either patterns or images`);

  const label = { ...rest, projectId, previousId: referent(datasets, previousId, `${file}: previousId`)?.id };
  const replicates = await readPatterns(archive, `${folder}/points.bin`, patterns);
  const pixels = await readPictures(archive, `${folder}/images.bin`, images, packed);
  const data = { replicates, images: pixels.map(({ image }) => image), yDown, warnings };
  const dataset = await storeDataset(tx, label, data, pixels);
  datasets.set(id, dataset);

  const backdrops: Backdrop[] = [];
  for (const [position, { hasBackdrop }] of patterns.entries()) {
    if (hasBackdrop)
      backdrops[position] = await archive.document(
        `${folder}/backdrop-${position + 1}.json`,
        backdropDocument,
      );
  }
  await storeBackdrops(tx, dataset.id, backdrops);
}

async function importLog({ archive, tx, projectId, datasets, runs }: Import): Promise<void> {
  const data = (await archive.document('log.json', logDocument)).map(({ userName, subjectId, ...entry }) => ({
    ...entry,
    projectId,
    userId: NOBODY,
    userName: userName.endsWith(IMPORTED) ? userName : userName + IMPORTED,
    subjectId: (entry.subjectType === 'Run' ? runs : datasets).get(subjectId)?.id ?? NOBODY,
  }));
  await tx.change.createMany({ data });
}
