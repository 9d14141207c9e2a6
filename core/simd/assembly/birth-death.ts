// The birth-death-move chain. Births, deaths and moves are proposed equally often.
// core/samplers/kernel-chain.ts runs it, and answers for the model.
import { countClose, insert, locate, remove, resetGrid } from './chain/grid';
import { indexFrom, randomBits, seedRandom, uniformFrom, uniformPair } from './chain/random';
import { isCloseTo, Site } from './chain/site';

/** Places the site with density c^-2, and describes it. */
declare function sampleSite(site: usize): void;
/** Describes the site where it is, and returns whether a point may lie there. */
declare function describeSite(site: usize): bool;

const LISTED_POWERS = 32;
const powersOfGamma = memory.data(8 * LISTED_POWERS, 8);

/** The pattern's sites, then a spare one for proposals, then any more that are free. */
let sites: usize = 0;
let capacity = 0;
let count = 0;
let poissonMean: f64 = 0;
let radius: f64 = 0;
/** In an unscaled rectangle every site has the same description, so the host is never asked. */
let isPlain = false;
let lowerLeft = f64x2.splat(0);
let upperRight = f64x2.splat(0);

/** These may change while the pattern stays. */
export function setRates(mean: f64, gamma: f64): void {
  poissonMean = mean;
  let power: f64 = 1;
  for (let i = 0; i < LISTED_POWERS; i++, power *= gamma) store<f64>(powersOfGamma + 8 * i, power);
}

/** Empties the pattern. */
export function layOut(
  x0: f64,
  x1: f64,
  y0: f64,
  y1: f64,
  cellSide: f64,
  closeWithin: f64,
  plain: bool,
): void {
  radius = closeWithin;
  isPlain = plain;
  heap.reset();
  resetGrid(x0, x1, y0, y1, cellSide);
  lowerLeft = f64x2(x0, y0);
  upperRight = f64x2(x1, y1);
  count = capacity = 0;
  grow();
}

export function addPoint(x: f64, y: f64): void {
  moveSpare(f64x2(x, y));
  keepSpare();
}

export function seed(high: u32, low: u32): void {
  seedRandom(high, low);
}

export function step(steps: i32): void {
  for (let i = 0; i < steps; i++) {
    const bits = randomBits();
    const chance = uniformFrom(u32(bits >> 32));
    // What the choice of a kind leaves of these bits chooses the point.
    const kind = indexFrom(u32(bits), 3);
    const position = indexFrom(3 * u32(bits), count);
    if (kind === 0) proposeBirth(chance);
    else if (count === 0) continue;
    else if (kind === 1) proposeDeath(position, chance);
    else proposeMove(position, chance);
  }
}

export function pointCount(): i32 {
  return count;
}

/** Pairs with a held point count too. */
export function closePairs(): f64 {
  let ends: f64 = 0;
  for (let i = 0; i < count; i++) ends += f64(countClose(siteAt(i)) - 1 + siteAt(i).held);
  return ends / 2;
}

/** Returns where it put every x, and then every y. */
export function writePoints(): usize {
  const out = heap.alloc(16 * count);
  for (let i = 0; i < count; i++) {
    store<f64>(out + 8 * i, siteAt(i).x);
    store<f64>(out + 8 * (count + i), siteAt(i).y);
  }
  return out;
}

/** Births are proposed in proportion to c^-2, which therefore cancels from this ratio and the next. */
// @inline
function proposeBirth(chance: f64): void {
  const spare = siteAt(count);
  if (isPlain) moveSpare(f64x2.add(lowerLeft, f64x2.mul(f64x2.sub(upperRight, lowerLeft), uniformPair())));
  else {
    sampleSite(changetype<usize>(spare));
    locate(spare, f64x2(spare.x, spare.y));
  }
  if (chance * f64(count + 1) < poissonMean * penalty(countClose(spare))) keepSpare();
}

// @inline
function proposeDeath(position: i32, chance: f64): void {
  const site = siteAt(position);
  const odds = chance * poissonMean;
  // Neighbours only make a death likelier, so most are accepted without counting them.
  if (odds >= f64(count) && odds * penalty(countClose(site) - 1) >= f64(count)) return;
  remove(site);
  swap(position, --count);
}

// @inline
function proposeMove(position: i32, chance: f64): void {
  const site = siteAt(position);
  const spare = siteAt(count);
  const shift = f64x2.mul(f64x2.splat(radius), f64x2.sub(uniformPair(), f64x2.splat(0.5)));
  if (!moveSpare(f64x2.add(v128.load(changetype<usize>(site)), shift))) return;
  const close = countClose(spare) - i32(isCloseTo(spare, site));
  const odds = chance * site.density;
  // The same holds for the neighbours that a move leaves behind.
  if (odds >= spare.density * penalty(close)) {
    const gained = close - (countClose(site) - 1);
    if (odds * penalty(max(-gained, 0)) >= spare.density * penalty(max(gained, 0))) return;
  }
  remove(site);
  insert(spare);
  swap(position, count);
}

/** Returns whether a point may lie there. */
// @inline
function moveSpare(place: v128): bool {
  const spare = siteAt(count);
  v128.store(changetype<usize>(spare), place);
  const isAdmitted = isPlain
    ? i64x2.all_true(v128.and(f64x2.ge(place, lowerLeft), f64x2.le(place, upperRight)))
    : describeSite(changetype<usize>(spare));
  locate(spare, place);
  return isAdmitted;
}

// @inline
function keepSpare(): void {
  insert(siteAt(count++));
  if (count === capacity) grow();
}

/** gamma to the power `close`. */
// @inline
function penalty(close: i32): f64 {
  return close < LISTED_POWERS ? load<f64>(powersOfGamma + 8 * close) : unlistedPenalty(close);
}

function unlistedPenalty(close: i32): f64 {
  let power: f64 = 1;
  for (let i = 0; i < close; i++) power *= load<f64>(powersOfGamma, 8);
  return power;
}

// @inline
function siteAt(position: i32): Site {
  return load<Site>(sites + 4 * position);
}

// @inline
function swap(a: i32, b: i32): void {
  const site = siteAt(a);
  store<Site>(sites + 4 * a, siteAt(b));
  store<Site>(sites + 4 * b, site);
}

function grow(): void {
  const before = sites;
  capacity = 2 * count + 64;
  sites = heap.alloc(4 * capacity);
  memory.copy(sites, before, 4 * count);
  for (let i = count; i < capacity; i++) {
    const site = new Site();
    site.near = site.far = radius;
    store<Site>(sites + 4 * i, site);
  }
}
