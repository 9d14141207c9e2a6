/** A search compares squared distances, which can round the other way at a tie; so it looks further. */
const TIE_MARGIN: f64 = 1 + 1e-9;
/** Bounds the cells of a sliver that fills almost none of its bounding box. */
const MAX_CELLS_PER_POINT = 4;

/** The points, cell by cell and row by row, so that a row of a search reads one run of them. */
export let xs: StaticArray<f64> = [];
export let ys: StaticArray<f64> = [];
/** Where each stood in the pattern. */
export let original: StaticArray<i32> = [];
export let points: i32 = 0;
export let spacing: f64 = 0;
export let x0: f64 = 0;
export let y0: f64 = 0;
export let width: f64 = 0;
export let height: f64 = 0;

/** What the last `gather` found. */
export let found: StaticArray<i32> = [];
export let foundSquared: StaticArray<f64> = [];

let starts: StaticArray<i32> = [];
let columns: i32 = 0;
let rows: i32 = 0;
let cellsPerUnit: f64 = 0;

// @inline
function cellAlong(offset: f64, cells: i32): i32 {
  return min(max(i32(offset * cellsPerUnit), 0), cells - 1);
}

export function reserveCells(most: i32): void {
  xs = new StaticArray<f64>(most);
  ys = new StaticArray<f64>(most);
  original = new StaticArray<i32>(most);
  found = new StaticArray<i32>(most + 1);
  foundSquared = new StaticArray<f64>(most + 1);
  starts = new StaticArray<i32>(2 * MAX_CELLS_PER_POINT * (most + 1) + 3);
}

/** Takes a pattern with this bounding box, by a counting sort. Points beyond the box count for the nearest cell. */
export function sortIntoCells(
  x: StaticArray<f64>,
  y: StaticArray<f64>,
  count: i32,
  left: f64,
  bottom: f64,
  boxWidth: f64,
  boxHeight: f64,
  meanSpacing: f64,
): void {
  points = count;
  const mostCells = f64(MAX_CELLS_PER_POINT * (count + 1));
  x0 = left;
  y0 = bottom;
  width = boxWidth;
  height = boxHeight;
  spacing = meanSpacing;
  // With the cells that rounding up adds, there are at most twice as many and two more.
  cellsPerUnit = min(1 / spacing, min(sqrt(mostCells / width / height), mostCells / max(width, height)));
  columns = i32(width * cellsPerUnit) + 1;
  rows = i32(height * cellsPerUnit) + 1;

  const cells = columns * rows;
  starts.fill(0, 0, cells + 1);
  const cellOf = found;
  for (let i = 0; i < count; i++) {
    cellOf[i] = cellAlong(y[i] - y0, rows) * columns + cellAlong(x[i] - x0, columns);
    starts[cellOf[i]]++;
  }
  for (let cell = 1; cell <= cells; cell++) starts[cell] += starts[cell - 1];
  for (let i = count - 1; i >= 0; i--) {
    const slot = --starts[cellOf[i]];
    xs[slot] = x[i];
    ys[slot] = y[i];
    original[slot] = i;
  }
}

/** Finds the points from slot `first` on that lie within `reach`, or a hair beyond, and returns how many. */
export function gather(x: f64, y: f64, reach: f64, first: i32): i32 {
  // Locals stay in registers, and the module's variables would not.
  const pointX = xs;
  const pointY = ys;
  const slots = found;
  const squares = foundSquared;

  const margin = reach * TIE_MARGIN;
  const squaredReach = margin * margin;
  const leftmost = cellAlong(x - margin - x0, columns);
  const rightmost = cellAlong(x + margin - x0, columns);
  const top = cellAlong(y + margin - y0, rows);
  let count = 0;
  for (let row = cellAlong(y - margin - y0, rows); row <= top; row++) {
    const end = starts[row * columns + rightmost + 1];
    for (let slot = max(first, starts[row * columns + leftmost]); slot < end; slot++) {
      const dx = pointX[slot] - x;
      const dy = pointY[slot] - y;
      const squared = dx * dx + dy * dy;
      // Writing always, and counting only a hit, spares a branch that cannot be predicted.
      slots[count] = slot;
      squares[count] = squared;
      count += i32(squared <= squaredReach);
    }
  }
  return count;
}
