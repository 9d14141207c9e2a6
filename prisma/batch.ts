import DataLoader from 'dataloader';
import type { Database } from './client.ts';

/**
 * Joins the calls that are made at once, as by the items of a list, into one call of `loadAll`, which answers in the
 * order of its keys. Nothing is remembered afterwards, so requests and subscriptions can share it.
 */
export function batched<Key, Value>(
  loadAll: (db: Database, keys: Key[]) => Promise<Value[]>,
): (db: Database, key: Key) => Promise<Value> {
  const loaders = new WeakMap<Database, DataLoader<[Key], Value>>();
  // Keys are wrapped, as DataLoader refuses the undefined of a call that needs none.
  return (db, key) => {
    const loader =
      loaders.get(db) ??
      new DataLoader(
        (keys) =>
          loadAll(
            db,
            keys.map(([each]) => each),
          ),
        { cache: false },
      );
    loaders.set(db, loader);
    return loader.load([key]);
  };
}

/** The rows of each id, in the order of both. */
export function rowsOfEach<Row>(
  ids: readonly string[],
  rows: readonly Row[],
  idOf: (row: Row) => string | null,
): Row[][] {
  const found = new Map<string | null, Row[]>(ids.map((id) => [id, []]));
  for (const row of rows) found.get(idOf(row))?.push(row);
  return ids.map((id) => found.get(id) ?? []);
}
