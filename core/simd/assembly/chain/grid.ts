// Square cells, each a list of blocks. Coordinates are in cells and in single precision, and a pair that rounding
// could tip either way is tested again in full, so every count is exact.
import {
  BLOCK,
  emptyLanes,
  nextOf,
  release,
  SITE,
  squaredDistances,
  startBlocks,
  withRoomAfter,
  Y,
} from './blocks';
import { isCloseTo, Site } from './site';

/** Of the grid's size: eight times what single precision can lose. */
const ROUNDING: f64 = 1 / f64(1 << 21);

let cells: usize = 0;
let cellsEnd: usize = 0;
let rowSize = 0;
let origin = f64x2.splat(0);
let cellsPerUnit = f64x2.splat(0);
let margins = f64x2.splat(0);
/** The most that each lane of a span may be. */
let lastSpan = f32x4.splat(0);

/** A border of empty cells lets a search near the edge read two cells each way, as any other does. */
export function resetGrid(x0: f64, x1: f64, y0: f64, y1: f64, side: f64): void {
  const columns = i32((x1 - x0) / side) + 3;
  const rows = i32((y1 - y0) / side) + 3;
  const margin = ROUNDING * f64(columns + rows);
  origin = f64x2(x0 - side, y0 - side);
  cellsPerUnit = f64x2.splat(1 / side);
  margins = f64x2(-margin, margin);
  lastSpan = f32x4(f32(columns - 2), f32(rows - 2), f32(columns - 1), f32(rows - 1));
  rowSize = columns * BLOCK;
  cells = startBlocks(columns * rows);
  cellsEnd = cells + rows * rowSize;
}

/** Works out the rest of a site, whose x and y are `place`. */
// @inline
export function locate(site: Site, place: v128): void {
  const bracket = v128.load(changetype<usize>(site), offsetof<Site>('near'));
  const reach = f32x4.demote_f64x2_zero(f64x2.add(f64x2.mul(bracket, cellsPerUnit), margins));
  const centre = f32x4.demote_f64x2_zero(f64x2.mul(f64x2.sub(place, origin), cellsPerUnit));
  const far = f32x4.shuffle(f32x4.neg(reach), reach, 1, 1, 5, 5);
  site.rounded = f32x4.shuffle(centre, f32x4.mul(reach, f32x4.abs(reach)), 0, 1, 4, 5);
  site.span = cellsOf(f32x4.add(f32x4.shuffle(centre, centre, 0, 1, 0, 1), far));
}

// @inline
export function insert(site: Site): void {
  let block = homeOf(site);
  if (!emptyLanes(block)) block = withRoomAfter(block);
  const lane = block + 4 * ctz(emptyLanes(block));
  store<f32>(lane, f32x4.extract_lane(site.rounded, 0));
  store<f32>(lane, f32x4.extract_lane(site.rounded, 1), Y);
  store<Site>(lane, site, SITE);
  site.lane = lane;
}

// @inline
export function remove(site: Site): void {
  const block = site.lane & ~(BLOCK - 1);
  store<f32>(site.lane, f32.POSITIVE_INFINITY);
  if (block >= cellsEnd && emptyLanes(block) === 15) release(block, homeOf(site));
}

/** How many points are close to a site, itself included if it is in the grid. The usual case has no loop. */
// @inline
export function countClose(site: Site): i32 {
  const span = site.span;
  const lower = cellAt(span);
  const upper = lower + rowSize;
  const isWide = v128.any_true(
    i32x4.gt_s(i32x4.sub(i32x4.shuffle(span, span, 2, 3, 2, 3), span), i32x4.splat(1)),
  );
  if (usize(isWide) | nextOf(lower) | nextOf(lower + BLOCK) | nextOf(upper) | nextOf(upper + BLOCK)) {
    return countAnyhow(site);
  }
  const rounded = site.rounded;
  const xs = f32x4.shuffle(rounded, rounded, 0, 0, 0, 0);
  const ys = f32x4.shuffle(rounded, rounded, 1, 1, 1, 1);
  const a = squaredDistances(lower, xs, ys);
  const b = squaredDistances(lower + BLOCK, xs, ys);
  const c = squaredDistances(upper, xs, ys);
  const d = squaredDistances(upper + BLOCK, xs, ys);
  const surely = lanesWithin(a, b, c, d, f32x4.shuffle(rounded, rounded, 2, 2, 2, 2));
  const possibly = lanesWithin(a, b, c, d, f32x4.shuffle(rounded, rounded, 3, 3, 3, 3));
  return surely === possibly ? site.held + popcnt(surely) : countAnyhow(site);
}

function countAnyhow(site: Site): i32 {
  const span = site.span;
  const rounded = site.rounded;
  const xs = f32x4.shuffle(rounded, rounded, 0, 0, 0, 0);
  const ys = f32x4.shuffle(rounded, rounded, 1, 1, 1, 1);
  const near = f32x4.shuffle(rounded, rounded, 2, 2, 2, 2);
  const far = f32x4.shuffle(rounded, rounded, 3, 3, 3, 3);
  const width = usize(i32x4.extract_lane(span, 2) - i32x4.extract_lane(span, 0)) * BLOCK;
  const last = cellAt(i32x4.shuffle(span, span, 0, 3, 0, 3));
  let count = site.held;
  for (let row = cellAt(span); row <= last; row += rowSize) {
    for (let cell = row; cell <= row + width; cell += BLOCK) {
      for (let block = cell; block; block = nextOf(block)) {
        const squared = squaredDistances(block, xs, ys);
        const surely = i32x4.bitmask(f32x4.le(squared, near));
        count += popcnt(surely);
        for (let open = i32x4.bitmask(f32x4.le(squared, far)) ^ surely; open; open &= open - 1) {
          count += i32(isCloseTo(site, load<Site>(block + 4 * ctz(open), SITE)));
        }
      }
    }
  }
  return count;
}

/** Sixteen bits. */
// @inline
function lanesWithin(a: v128, b: v128, c: v128, d: v128, limit: v128): i32 {
  const first = i16x8.narrow_i32x4_s(f32x4.le(a, limit), f32x4.le(b, limit));
  const second = i16x8.narrow_i32x4_s(f32x4.le(c, limit), f32x4.le(d, limit));
  return i8x16.bitmask(i8x16.narrow_i16x8_s(first, second));
}

/** Adding 2^23 leaves a whole number in the low bits, at a fraction of the cost of WebAssembly's checked conversion. */
// @inline
function cellsOf(positions: v128): v128 {
  const shift = f32x4.splat(f32(1 << 23));
  const clamped = f32x4.pmin(f32x4.pmax(positions, f32x4.splat(0)), lastSpan);
  return v128.xor(f32x4.add(f32x4.floor(clamped), shift), shift);
}

// @inline
function homeOf(site: Site): usize {
  return cellAt(cellsOf(site.rounded));
}

/** From the column and row in the first two lanes. */
// @inline
function cellAt(indices: v128): usize {
  return cells + i32x4.extract_lane(indices, 0) * BLOCK + i32x4.extract_lane(indices, 1) * rowSize;
}
