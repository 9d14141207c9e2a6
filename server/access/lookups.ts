import type { GraphQLError } from 'graphql';
import { isId, type Database, type DatasetRecord, type Project } from '../../prisma/client.ts';
import { findDataset } from '../../prisma/datasets.ts';
import { defaultProject, findProject, roleIn } from '../../prisma/projects.ts';
import { findRun, loadRun, type RunRecord } from '../../prisma/runs.ts';
import type { Context } from '../context.ts';
import { codedError } from '../errors.ts';
import type { Subject } from './rule.ts';

/** Every object is reached through one of these lookups, or through its parent, which was. */

export const requireProject = (context: Context, id: string): Promise<Project> =>
  lookUp(context, 'project', id, findProject);
export const requireDataset = (context: Context, id: string): Promise<DatasetRecord> =>
  lookUp(context, 'dataset', id, (db, userId) =>
    isShared(context, 'dataset', id) ? db.dataset.findUnique({ where: { id } }) : findDataset(db, userId, id),
  );
export const requireRun = (context: Context, id: string): Promise<RunRecord> =>
  lookUp(context, 'run', id, (db, userId) =>
    isShared(context, 'run', id) ? loadRun(db, id) : findRun(db, userId, id),
  );

/** A share link opens one run, and the dataset that it analysed. */
export function isShared({ share }: Context, subject: Subject, id: unknown): boolean {
  return (
    typeof id === 'string' && id === { run: share?.runId, dataset: share?.datasetId, project: null }[subject]
  );
}

/** The id of the project named, or else of the user's default, provided that they may change it. */
export async function editableProject(context: Context, id: string | null | undefined): Promise<string> {
  const { db, user } = context;
  const project = id ? await requireProject(context, id) : await defaultProject(db, user.id);
  if (!project || (await roleIn(db, user.id, project.id)) === 'VIEWER') {
    throw codedError('FORBIDDEN', 'This needs the role of editor or owner in the project.');
  }
  return project.id;
}

/** Another project's object looks the same as one that does not exist. */
async function lookUp<T>(
  { db, user }: Context,
  kind: string,
  id: string,
  find: (db: Database, userId: string, id: string) => Promise<T | null>,
): Promise<T> {
  const found = isId(id) ? await find(db, user.id, id) : null;
  if (!found) throw notFound(kind, id);
  return found;
}

export function notFound(kind: string, id: string): GraphQLError {
  return codedError('NOT_FOUND', `There is no ${kind} with the id "${id}" in your projects.`);
}
