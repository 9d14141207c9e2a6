interface Member {
  readonly group: string;
  readonly place: () => string;
}

export function warnOfSimilarGroups(members: readonly Member[]): string[] {
  const firstOfEach = new Map<string, Member>();
  for (const member of members) if (!firstOfEach.has(member.group)) firstOfEach.set(member.group, member);
  const looseLabel = ({ group }: Member): string =>
    group
      .normalize('NFKC')
      .toLowerCase()
      .replace(/\s+|\.$/g, '');
  return collisions([...firstOfEach.values()], looseLabel).map((similar) => {
    const labels = similar.map(({ group, place }) => `"${group}" (${place()})`).join(' and ');
    return `the groups ${labels} differ only by case, spacing or a full stop, and were kept apart`;
  });
}

/** The sets of two or more items that share a key. */
export function collisions<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const byKey = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    byKey.set(key, [...(byKey.get(key) ?? []), item]);
  }
  return [...byKey.values()].filter((same) => same.length > 1);
}
