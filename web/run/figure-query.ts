import type { FieldNode, FragmentDefinitionNode, OperationDefinitionNode, SelectionNode } from 'graphql';
import { RUN_RESULT, type Run } from './result-query.ts';

export type ResultType = NonNullable<Run['result']>['__typename'];

/** What a figure is drawn from: some fields of the run, or of its result. With neither, the whole result. */
export interface Needs {
  readonly run?: readonly string[];
  readonly result?: readonly string[];
}

const STRAUSS = {
  posterior: 'densities parameters groups',
  bootstrap: 'densities parameters groups',
  contrast: 'contrasts',
  individuals: 'individuals groups',
  profile: 'profiles',
  intensity: 'intensityMaps',
  'band-radial': 'radialBands',
  band: 'bands',
  difference: 'differenceBands',
  pit: 'checks',
  envelope: 'checks',
};

/** The result's fields, by how a figure's name begins. The first that fits counts. */
export const FIGURE_FIELDS: Partial<Record<ResultType, Readonly<Record<string, string>>>> = {
  FitResult: STRAUSS,
  GenotypeComparison: STRAUSS,
  CheckResult: { band: 'radialBands', pit: 'checks', envelope: 'checks' },
  TwoStageResult: { posterior: 'groups', contrast: 'contrasts' },
  ClassifyResult: { probabilities: 'groups patterns' },
  SummarizeResult: { K: 'r K', L: 'r L', G: 'r G', F: 'r F', J: 'r J', pcf: 'r pcf' },
  CalibrateResult: {
    map: 'plots pairs otherPairs',
    displacements: 'pairs parameters',
    'growing-circles': 'start',
  },
  ReconstructResult: {
    'count-distribution': 'countDistribution parameters',
    'probability-map': 'window observed matchProbability',
    'probability-by-neighbour': 'matchProbability neighbourDistance byNeighbour',
    intensity: 'intensity observed',
    band: 'bands',
    voronoi: 'voronoi',
    'corrected-K': 'correctedK',
    'posterior-pattern': 'window patterns',
  },
  TrackResult: {
    intensity: 'window frames',
    positions: 'window frames',
    count: 'frames',
    ospa: 'frames',
    gospa: 'frames',
  },
};
const PICTURES = ['rectified', 'reconstruction'];

export function needsOf(type: ResultType, figure: string): Needs {
  const begins = (start: string): boolean => figure === start || figure.startsWith(`${start}-`);
  if (begins('trace')) return { run: ['traces'] };
  if (PICTURES.includes(figure)) return { run: ['pictures'] };
  const found = Object.entries(FIGURE_FIELDS[type] ?? {}).find(([start]) => begins(start));
  return { result: found?.[1].split(' ') };
}

/** The page's own query, cut down to what a figure needs. Several runs are named `runA`, `runB` and so on. */
export function figureQuery(
  runs: readonly { id: string; type: ResultType; needs: Needs; key?: string }[],
): string {
  const [operation] = RUN_RESULT.definitions as unknown as readonly [OperationDefinitionNode];
  const ofRun = fieldsOf(fieldsOf(operation.selectionSet.selections)[0].selectionSet?.selections);
  const named = (names?: readonly string[]) => (field: FieldNode) =>
    names?.includes(field.name.value) ?? true;
  const parts = runs.flatMap(({ id, type, needs, key }) => {
    const [result] = ofRun.filter(named(['result']));
    const wanted = fieldsOf(result.selectionSet?.selections, type).filter(named(needs.result));
    return block(
      `${key ? `run${key}: ` : ''}run(id: ${JSON.stringify(id)})`,
      needs.run
        ? linesOf(ofRun.filter(named(needs.run)))
        : block('result', block(`... on ${type}`, linesOf(wanted))),
    );
  });
  return block('query Figure', parts).join('\n');
}

/** With fragments written out; of a union's, only those on `type`. */
function fieldsOf(selections: readonly SelectionNode[] = [], type?: string): FieldNode[] {
  const fragments = RUN_RESULT.definitions as unknown as readonly FragmentDefinitionNode[];
  return selections.flatMap((selection) => {
    if (isField(selection)) return selection;
    const fragment =
      'selectionSet' in selection
        ? selection
        : fragments.find(({ name }) => name.value === selection.name.value);
    const applies = type === undefined || fragment?.typeCondition?.name.value === type;
    return applies ? fieldsOf(fragment?.selectionSet.selections) : [];
  });
}

function isField(selection: SelectionNode): selection is FieldNode {
  return String(selection.kind) === 'Field';
}

/** Plain fields share a line. Aliases are dropped, as only the union needed them. */
function linesOf(fields: readonly FieldNode[]): string[] {
  const plain = fields.flatMap(({ name, selectionSet }) => (selectionSet ? [] : name.value)).join(' ');
  const nested = fields.flatMap(({ name, selectionSet }) => {
    if (!selectionSet) return [];
    const lines = linesOf(fieldsOf(selectionSet.selections));
    return lines.length === 1 ? `${name.value} { ${lines[0]} }` : block(name.value, lines);
  });
  return plain ? [plain, ...nested] : nested;
}

function block(head: string, lines: readonly string[]): string[] {
  return [`${head} {`, ...lines.map((line) => `  ${line}`), '}'];
}
