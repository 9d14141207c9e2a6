import type { Database } from './client.ts';
import type { Prisma } from './generated/client.ts';
import { announceRevocation } from './revocations.ts';
import { fingerprint, newSecret } from './secrets.ts';

const include = { createdBy: true, run: { select: { name: true } } } as const;
export type ShareLink = Prisma.ShareLinkGetPayload<{ include: typeof include }>;

/** What a link opens. */
export interface Share {
  readonly id: string;
  readonly runId: string;
  readonly datasetId: string | null;
}

export async function createShareLink(
  db: Database,
  link: { runId: string; name: string; createdById: string },
): Promise<ShareLink & { secret: string }> {
  const { secret, sha256 } = newSecret('share');
  return { ...(await db.shareLink.create({ data: { ...link, sha256 }, include })), secret };
}

export function listShareLinks(db: Database, runId: string): Promise<ShareLink[]> {
  return db.shareLink.findMany({ where: { runId }, include, orderBy: { id: 'desc' } });
}

export function listProjectShareLinks(db: Database, projectId: string): Promise<ShareLink[]> {
  return db.shareLink.findMany({ where: { run: { projectId } }, include, orderBy: { id: 'desc' } });
}

export async function revokeShareLink(db: Database, runId: string, id: string): Promise<ShareLink | null> {
  const link = await db.shareLink.findFirst({ where: { id, runId }, include });
  if (!link) return null;
  await db.shareLink.deleteMany({ where: { id } });
  await announceRevocation(db);
  return link;
}

export async function findShare(db: Database, secret: string): Promise<Share | undefined> {
  const shares = await db.$queryRaw<Share[]>`
    SELECT link.id, link."runId", run."datasetId"
    FROM "ShareLink" link JOIN "Run" run ON run.id = link."runId"
    WHERE link.sha256 = ${fingerprint(secret)}`;
  return shares.at(0);
}
