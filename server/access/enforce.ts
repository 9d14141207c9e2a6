import { isId, type Role } from '../../prisma/client.ts';
import { defaultProject, membershipFor } from '../../prisma/projects.ts';
import type { Context } from '../context.ts';
import { codedError } from '../errors.ts';
import { closedToGuests } from './guests.ts';
import { isShared, notFound } from './lookups.ts';
import type { Rule } from './rule.ts';

const ROLES: readonly Role[] = ['VIEWER', 'EDITOR', 'OWNER'];

/** Throws unless the caller meets the rule. Returns the id of the project that it concerns, if any does. */
export async function enforce(
  context: Context,
  { needs, on }: Rule,
  args: Record<string, unknown>,
): Promise<string | undefined> {
  const { db, user, share } = context;
  if (share) {
    if (needs === 'GUEST' && (!on || isShared(context, on.subject, args[on.argument]))) return undefined;
    throw closedToGuests();
  }
  if (needs === 'ADMINISTRATOR' && !user.isAdministrator)
    throw codedError('FORBIDDEN', 'This needs an administrator.');
  if (!on) return undefined;

  const least = Math.max(0, ROLES.indexOf(needs as Role));
  const refusal = `This needs the role of ${ROLES.slice(least).join(' or ').toLowerCase()} in the project.`;
  const given = args[on.argument];
  const id = typeof given === 'string' ? given : '';
  // An empty id names no project, as in release 0.3. What only an owner may do has no default one.
  if (needs !== 'OWNER' && (typeof given !== 'string' || (id === '' && on.subject === 'project'))) {
    // A list that names no project holds only what the user can see; a change goes to their default one.
    if (least === 0) return undefined;
    const project = await defaultProject(db, user.id);
    if (!project) throw codedError('FORBIDDEN', refusal);
    return project.id;
  }
  const membership = isId(id) ? await membershipFor(db, user.id, on.subject, id) : null;
  if (!membership) throw notFound(on.subject, id);
  if (ROLES.indexOf(membership.role) < least) throw codedError('FORBIDDEN', refusal);
  return membership.projectId;
}
