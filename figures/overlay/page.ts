import type { Figure } from '../figure.ts';
import {
  figuresBlock,
  forEachGroup,
  pageOf,
  tableBlock,
  type Block,
  type Page,
  type TableBlock,
} from '../page.ts';
import { groupTable } from '../wording/tables.ts';
import { distinct, formatEstimate, slugOf } from '../words.ts';
import { contrastFigure, curveFigure, posteriorFigure, traceFigure, type Of } from './figures.ts';
import type { OverlaidRun } from './run.ts';

/** Several runs' results on shared axes, each in its own colour. */
export function overlayPage(runs: readonly OverlaidRun[]): Page {
  const all = <Item>(itemsOf: (run: OverlaidRun) => readonly Item[] | undefined): Of<Item>[] =>
    runs.flatMap((run) => (itemsOf(run) ?? []).map((item) => ({ ...item, run })));
  const estimates = all((run) => run.estimates);
  return pageOf(
    [
      {
        title: 'Posteriors',
        note: 'Where each parameter probably lies, by each run. Where a run has no density to give, the figure has means and 95 % intervals.',
        blocks:
          estimates.length > 0
            ? [
                ...byGroup('posterior', estimates, ({ title }) => title, posteriorFigure),
                estimateTable(estimates),
              ]
            : [],
      },
      {
        title: 'Contrasts',
        note: 'The difference between two groups, as each run has it: the mean and its 95 % interval.',
        blocks: byPair(all((run) => run.contrasts)),
      },
      {
        title: 'Curves and bands',
        note: "A run's own page also has its simultaneous bands.",
        blocks: byGroup(
          'band',
          all((run) => run.curves),
          (curve) => curve.function,
          curveFigure,
        ),
      },
      {
        title: 'Traces',
        note: "Evenly thinned. All of a run's chains have its colour.",
        blocks: byGroup(
          'trace',
          all((run) => run.traces),
          ({ title }) => title,
          traceFigure,
        ),
      },
    ],
    [],
  );
}

function gathered<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  return distinct(items.map(keyOf)).map((key) => items.filter((item) => keyOf(item) === key));
}

/** A page shows the first figure's legend, but that figure may lack a run that the others have. */
function underOneLegend(figures: readonly Figure[]): Block[] {
  const legend = gathered(
    figures.flatMap((figure) => figure.legend),
    ({ label }) => label,
  ).map(([entry]) => entry);
  return figuresBlock(figures.map((figure) => ({ ...figure, legend })));
}

/** A run of one nameless group, such as a fit, is drawn beside each group of the others. */
function byGroup<Item extends Of<{ group: string | null }>>(
  prefix: string,
  items: readonly Item[],
  keyOf: (item: Item) => string,
  draw: (members: readonly Item[]) => Omit<Figure, 'name'>,
): Block[] {
  const named = distinct(items.flatMap(({ group }) => group ?? []));
  const hasGroups = new Set(items.flatMap(({ group, run }) => (group === null ? [] : run)));
  const blocksOf = (isWanted: (item: Item) => boolean, group: string | null): Block[] =>
    underOneLegend(
      gathered(items.filter(isWanted), keyOf).map((members) => {
        const figure = draw(members);
        const title = group === null ? figure.title : `${figure.title}, ${group}`;
        return { ...figure, title, name: `${prefix}-${slugOf(title)}` };
      }),
    );
  return [
    ...forEachGroup(named.length > 0 ? named : [null], (group) =>
      blocksOf((item) => item.group === group || !hasGroups.has(item.run), group),
    ),
    // What a comparison's groups share, such as the spread between individuals.
    ...blocksOf((item) => item.group === null && hasGroups.has(item.run), null),
  ];
}

/** Studies may list two groups in either order, so each pair is turned the way that it first came. */
function byPair(contrasts: readonly Of<NonNullable<OverlaidRun['contrasts']>[number]>[]): Block[] {
  const options = gathered(contrasts, ({ a, b }) => JSON.stringify([a, b].sort())).map((pair) => {
    const [{ a, b }] = pair;
    const label = `${a} − ${b}`;
    const aligned = pair.map((one) =>
      one.a === a ? one : { ...one, mean: -one.mean, q025: -one.q975, q975: -one.q025 },
    );
    const figures = (): Figure[] =>
      gathered(aligned, ({ title }) => title).map((members) => {
        const title = `${members[0].title}: ${label}`;
        return { ...contrastFigure(members), title, name: `contrast-${slugOf(title)}` };
      });
    return { label, blocks: () => underOneLegend(figures()) };
  });
  return options.length > 0 ? [{ kind: 'choice', noun: 'pair', options }] : [];
}

function estimateTable(estimates: Parameters<typeof posteriorFigure>[0]): TableBlock {
  const runs = distinct(estimates.map(({ run }) => run));
  const rows = gathered(estimates, ({ group, title }) => JSON.stringify([group, title])).map((members) => [
    members[0].group ?? '',
    members[0].title,
    ...runs.map((run) =>
      members
        .filter((member) => member.run === run)
        .map(formatEstimate)
        .join(''),
    ),
  ]);
  return groupTable('Means and 95 % intervals', 2, ['Parameter', ...runs.map(({ key }) => key)], rows);
}

/** The options on which runs disagree. Those of another analysis than a run's own are no disagreement. */
export function differenceTable(
  runs: readonly { key: string; options: ReadonlyMap<string, string> }[],
): TableBlock {
  const rows = distinct(runs.flatMap(({ options }) => [...options.keys()])).flatMap((name) => {
    const values = runs.map(({ options }) => options.get(name));
    const differs = distinct(values.filter((value) => value !== undefined)).length > 1;
    return differs ? [[name, ...values.map((value) => (value === undefined ? '' : value || 'default'))]] : [];
  });
  return tableBlock('Options that differ', ['Option', ...runs.map(({ key }) => key)], rows, runs.length + 1);
}
