import type { Pattern } from '../../../core/geometry/pattern.ts';
import { clamp } from '../../../core/numeric/special.ts';
import { asFloats, LANES, MAX_TASK_WORDS, type Kernel, type Operation, type Task } from '../kernel.ts';
import { wordsOf } from '../layout.ts';
import { frameOf } from '../patterns/frame.ts';
import { inputRecord } from '../record.ts';

/** In the frame's unit. Coordinates are rounded by 2^-24, which must stay small beside the distances measured. */
const MIN_REACH = 2 ** -12;
/** No two places of a frame are this far apart. */
const MAX_REACH = 3;
const MAX_CELLS_A_SIDE = 2048;

/** Work is counted in points, cells and edges read. A round gives each lane one origin, and is never split. */
const WORK_PER_DISPATCH = 2 ** 20;
const MAX_WORK_PER_ROUND = 2 ** 24;

const SEARCH = inputRecord('Search', {
  origins: 'u32',
  originsPerDispatch: 'u32',
  reach: 'f32',
  columns: 'u32',
  rows: 'u32',
  cellsPerUnit: 'f32',
  pointsAt: 'u32',
  extraAt: 'u32',
  extraCount: 'u32',
});

/** A search of one pattern, around each of some origins. */
export interface Search extends Pick<Task, 'common' | 'outputWords'> {
  readonly pattern: Pattern;
  readonly origins: number;
  /** In the data's unit, like `extra`, which the shader may read. */
  readonly reach: number;
  readonly extra?: Float64Array;
  /** For an origin that reads this many points. */
  work(points: number): number;
}

/** Runs the searches that suit the device, and declines the others. `read` is given each one's output. */
export function searchOperation<Answer>(
  kernel: Kernel,
  searches: readonly Search[],
  read: (output: Uint32Array, search: Search) => Answer,
): Operation<(Answer | 'declined')[]> {
  const packed = searches.map(pack);
  return {
    kernel,
    tasks: packed.filter((task) => task !== undefined),
    read(outputs) {
      let next = 0;
      return searches.map((search, i) => (packed[i] ? read(outputs[next++], search) : 'declined'));
    },
  };
}

/** The input is the record, where each cell's points start, the points in that order, and the extra lengths. */
function pack(search: Search): Task | undefined {
  const { pattern, origins, extra = [], common, outputWords } = search;
  const { x, y, window } = pattern;
  const { centre, unit, halfWidth, halfHeight } = frameOf(window);
  const reach = Math.min(search.reach / unit, MAX_REACH);
  if (reach < MIN_REACH) return undefined;

  const cellsPerUnit = Math.min(
    Math.sqrt((x.length + 1) / (4 * halfWidth * halfHeight)),
    MAX_CELLS_A_SIDE / 2,
  );
  const [columns, rows] = [halfWidth, halfHeight].map((half) => Math.ceil(2 * half * cellsPerUnit));
  const cellAlong = (at: number, cells: number): number =>
    clamp(Math.floor(at * cellsPerUnit + cells / 2), 0, cells - 1);
  const cellOf = (i: number): number =>
    cellAlong((y[i] - centre.y) / unit, rows) * columns + cellAlong((x[i] - centre.x) / unit, columns);

  const pointsAt = SEARCH.words + columns * rows + 1;
  const extraAt = pointsAt + 2 * x.length;
  const input = new Uint32Array(extraAt + extra.length);
  const [starts, floats] = [input.subarray(SEARCH.words, pointsAt), asFloats(input)];
  let fullest = 0;
  for (let i = 0; i < x.length; i++) fullest = Math.max(fullest, ++starts[cellOf(i)]);
  for (let cell = 1; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
  for (let i = 0; i < x.length; i++) {
    const at = pointsAt + 2 * --starts[cellOf(i)];
    floats[at] = (x[i] - centre.x) / unit;
    floats[at + 1] = (y[i] - centre.y) / unit;
  }
  for (let k = 0; k < extra.length; k++) floats[extraAt + k] = Math.min(extra[k] / unit, MAX_REACH);

  const cellsAcross = 2 * reach * cellsPerUnit + 2;
  const roundWork =
    LANES * (Math.min(rows, cellsAcross) + search.work(Math.min(x.length, fullest * cellsAcross ** 2)));
  const originsPerDispatch = LANES * Math.ceil(WORK_PER_DISPATCH / roundWork);
  const record = { origins, originsPerDispatch, reach, columns, rows, cellsPerUnit, pointsAt, extraAt };
  SEARCH.write({ ...record, extraCount: extra.length }, input, 0);
  const task = { input, common, outputWords, scratchWords: 1 };
  return roundWork <= MAX_WORK_PER_ROUND && wordsOf(task) <= MAX_TASK_WORDS ? task : undefined;
}

/** Defines `run`, which calls `searchFrom(origin)` once for each origin. Scratch holds how many are done. */
export const SEARCHING = /* wgsl */ `
${SEARCH.source}
var<private> search: Search;

fn pointAt(slot: u32) -> vec2f {
  return vec2f(inputFloat(search.pointsAt + 2u * slot), inputFloat(search.pointsAt + 2u * slot + 1u));
}

fn cellAt(p: vec2f) -> vec2u {
  let cells = vec2f(f32(search.columns), f32(search.rows));
  return vec2u(clamp(p * search.cellsPerUnit + 0.5 * cells, vec2f(0.0), cells - 1.0));
}

// The first and last column and row that can hold a point within the radius. The CPU chose cells before rounding.
fn cellsAround(p: vec2f, radius: f32) -> vec4u {
  return vec4u(cellAt(p - (radius + 1e-6)), cellAt(p + (radius + 1e-6)));
}

// The first slot, and the one past the last, of those cells in one row.
fn slotsIn(cells: vec4u, row: u32) -> vec2u {
  let at = ${SEARCH.words}u + row * search.columns;
  return vec2u(inputWord(at + cells.x), inputWord(at + cells.z + 1u));
}

fn run(lane: u32) -> bool {
  search = readSearch(0u);
  let done = agreed(scratchWord(0u));
  let end = min(search.origins, done + search.originsPerDispatch);
  for (var origin = done + lane; origin < end; origin += LANES) { searchFrom(origin); }
  if (lane == 0u) { setScratch(0u, end); }
  return end == search.origins;
}
`;
