import type { GraphQLError } from 'graphql';
import { authenticate } from '../../prisma/accounts.ts';
import { isId, type Database, type DatasetRecord, type Project, type User } from '../../prisma/client.ts';
import { findDataset } from '../../prisma/datasets.ts';
import { defaultProject, findProject, roleIn } from '../../prisma/projects.ts';
import { findRun, type RunRecord } from '../../prisma/runs.ts';
import type { Context } from '../context.ts';
import { codedError } from '../errors.ts';

/** Every object is reached through one of these lookups, or through its parent, which was. */

export async function userFor(db: Database, authorization: unknown): Promise<User | null> {
  const token =
    typeof authorization === 'string' ? /^Bearer +(\S+)\s*$/i.exec(authorization)?.[1] : undefined;
  return token ? authenticate(db, token) : null;
}

export const requireProject = (context: Context, id: string): Promise<Project> =>
  lookUp(context, 'project', id, findProject);
export const requireDataset = (context: Context, id: string): Promise<DatasetRecord> =>
  lookUp(context, 'dataset', id, findDataset);
export const requireRun = (context: Context, id: string): Promise<RunRecord> =>
  lookUp(context, 'run', id, findRun);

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
