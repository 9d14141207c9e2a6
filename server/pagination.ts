import type { ObjectRef } from '@pothos/core';
import { InputError } from '../analyses/index.ts';
import { isId, type Page } from '../prisma/client.ts';
import { builder } from './builder.ts';
import { MAX_PAGE } from './limits.ts';

const DEFAULT_PAGE = 50;
const MAX_SEARCH_LENGTH = 200;

type Schema = typeof builder.$inferSchemaTypes;

interface PageArgs {
  readonly first?: number | null;
  readonly after?: string | null;
}

interface Connection<Node> {
  edges: { cursor: string; node: Node }[];
  pageInfo: { hasNextPage: boolean; hasPreviousPage: boolean; startCursor?: string; endCursor?: string };
}

export const pageArgs = builder.args((t) => ({
  first: t.int({ description: `The size of the page, up to ${MAX_PAGE}.`, defaultValue: DEFAULT_PAGE }),
  after: t.string({ description: "The previous page's `endCursor`." }),
}));

/** Each word becomes a condition in SQL, so there must be a limit. */
export function checkedSearch(search: string | null | undefined): string | undefined {
  if (search && search.length > MAX_SEARCH_LENGTH)
    throw new InputError(`search must be at most ${MAX_SEARCH_LENGTH} characters, but is ${search.length}`);
  return search ?? undefined;
}

/** A forward-only connection in the style of Relay. */
export function connectionOf<Node>(type: ObjectRef<Schema, Node>): ObjectRef<Schema, Connection<Node>> {
  return builder.connectionObject(
    { type, name: `${type.name}Connection`, description: `A page of ${type.name}s.` },
    { name: `${type.name}Edge`, description: `A ${type.name} and its place in a list.` },
  ) as unknown as ObjectRef<Schema, Connection<Node>>;
}

/** `isKey` tells a key that `keyOf` could have made, so that a mangled cursor never reaches the database. */
export async function paginate<Node>(
  { first, after }: PageArgs,
  fetch: (page: Page) => Promise<Node[]>,
  keyOf: (node: Node) => string,
  isKey: (key: string) => boolean = isId,
): Promise<Connection<Node>> {
  const size = first ?? DEFAULT_PAGE;
  if (size < 1 || size > MAX_PAGE)
    throw new InputError(`first must be from 1 to ${MAX_PAGE}, but is ${size}`);
  const key = after ? Buffer.from(after, 'base64url').toString() : undefined;
  if (key !== undefined && !isKey(key)) throw new InputError('after is not a cursor of this list');

  const nodes = await fetch({ take: size + 1, after: key });
  const edges = nodes
    .slice(0, size)
    .map((node) => ({ node, cursor: Buffer.from(keyOf(node)).toString('base64url') }));
  const ends = { startCursor: edges.at(0)?.cursor, endCursor: edges.at(-1)?.cursor };
  return {
    edges,
    pageInfo: { hasNextPage: nodes.length > size, hasPreviousPage: key !== undefined, ...ends },
  };
}
