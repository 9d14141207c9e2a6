import { pageOf, type Database, type Page, type Project, type Role, type Transaction } from './client.ts';

/** The filter that every read on a user's behalf goes through. */
export function visibleTo(userId: string): { memberships: { some: { userId: string } } } {
  return { memberships: { some: { userId } } };
}

export function createProject(db: Transaction, userId: string, name: string): Promise<Project> {
  return db.project.create({ data: { name, memberships: { create: { userId, role: 'OWNER' } } } });
}

export function renameProject(db: Database, id: string, name: string): Promise<Project> {
  return db.project.update({ where: { id }, data: { name } });
}

export function findProject(db: Database, userId: string, id: string): Promise<Project | null> {
  return db.project.findFirst({ where: { id, ...visibleTo(userId) } });
}

export function listProjects(db: Database, userId: string, page: Page): Promise<Project[]> {
  const { where, ...order } = pageOf(page);
  return db.project.findMany({ where: { ...where, ...visibleTo(userId) }, ...order });
}

/** Where a user's work goes when no project is named: the oldest that they may change. */
export function defaultProject(db: Database, userId: string): Promise<Project | null> {
  const memberships = { some: { userId, role: { not: 'VIEWER' } } } as const;
  return db.project.findFirst({ where: { memberships }, orderBy: { id: 'asc' } });
}

/** The user's place in the project that holds this object, in one statement. */
export function membershipFor(
  db: Database,
  userId: string,
  subject: 'project' | 'dataset' | 'run',
  id: string,
): Promise<{ projectId: string; role: Role } | null> {
  const project = {
    project: { id },
    dataset: { datasets: { some: { id } } },
    run: { runs: { some: { id } } },
  };
  return db.membership.findFirst({ where: { userId, project: project[subject] } });
}

/** Prisma joins the calls of one tick into one statement, so a list may ask for each item's. */
export async function roleIn(db: Database, userId: string, projectId: string): Promise<Role | undefined> {
  return (await db.membership.findUnique({ where: { projectId_userId: { projectId, userId } } }))?.role;
}
