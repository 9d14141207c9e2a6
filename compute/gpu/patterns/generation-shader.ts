import { DRAW, EFFORT, ZONE, ZONES_AT } from './records.ts';

/** The scratch words begin with the sampler's own, and go on with two generations: a grid's cells, then the points. */
export const [SAMPLER_WORDS, POINT_WORDS] = [2, 5];

/** One generation of points: where they fall, and which of them the points before them let live. */
export const GENERATION = /* wgsl */ `
${DRAW.source}
${EFFORT.source}
var<private> draw: Draw;
var<private> effort: Effort;
// How many points the newest generation has.
var<workgroup> placed: atomic<u32>;

// A point is known by the place of its first word.
const X = 0u; const Y = 1u; const BIRTH = 2u; const STATE = 3u; const NEXT_IN_CELL = 4u;
// One that is still to be judged has the state PENDING, plus the number of close points that it would put up with.
const ABSENT = 0u; const UNKNOWN = 1u; const PRESENT = 2u; const PENDING = 3u;
// A held point is born again at the very start of each generation. Other times of birth are odd.
const HELD = 0u;

fn cellCount() -> u32 { return effort.columns * effort.rows; }
fn cellsOf(age: u32) -> u32 { return ${SAMPLER_WORDS}u + (age & 1u) * (cellCount() + ${POINT_WORDS}u * effort.capacity); }
fn pointIn(age: u32, index: u32) -> u32 { return cellsOf(age) + cellCount() + ${POINT_WORDS}u * index; }
fn positionOf(point: u32) -> vec2f { return vec2f(scratchFloat(point + X), scratchFloat(point + Y)); }

fn cellAt(p: vec2f) -> vec2u {
  let cells = vec2f(f32(effort.columns), f32(effort.rows));
  return vec2u(clamp((p / halfSides() + 1.0) / 2.0 * cells, vec2f(0.0), cells - 1.0));
}

fn randomWords(age: u32, stream: u32, index: u32) -> vec4u {
  return threefry(vec4u(draw.key0, draw.key1, draw.key2, draw.key3), vec4u(age, stream, index, 0u));
}

fn place(age: u32, p: vec2f, birth: u32, state: u32) {
  let index = atomicAdd(&placed, 1u);
  if (index >= effort.capacity) { return; }
  let point = pointIn(age, index);
  let cell = cellAt(p);
  setScratchFloat(point + X, p.x);
  setScratchFloat(point + Y, p.y);
  setScratch(point + BIRTH, birth);
  setScratch(point + STATE, state);
  setScratch(point + NEXT_IN_CELL, swapScratch(cellsOf(age) + cell.y * effort.columns + cell.x, point));
}

// The held points and, at the start of a chain, its pattern.
fn placeGiven(age: u32, lane: u32, withStart: bool) {
  for (var index = lane; index < draw.heldCount + select(0u, draw.startCount, withStart); index += LANES) {
    let at = ${ZONES_AT}u + ${ZONE.words}u * metric.zoneCount + 2u * index;
    let birth = select(randomWords(age, 0u, index).x | 1u, HELD, index < draw.heldCount);
    place(age, vec2f(inputFloat(at), inputFloat(at + 1u)), birth, PRESENT);
  }
}

// Each lane adds a Poisson process of its own, counted out by exponential gaps and thinned to the window.
fn placeProposals(age: u32, lane: u32, known: bool) {
  for (var number = 0u; number < metric.zoneCount; number++) {
    let zone = zoneNumbered(number);
    var left = zone.proposals / f32(LANES);
    for (var index = 0u; left > 0.0; index++) {
      let words = randomWords(age, number * LANES + lane, index);
      let u = uniforms(words);
      left += log(u.x);
      if (left <= 0.0) { break; }
      let p = pointOf(zone, u.y, u.z);
      if (zoneAt(p) != number || !windowContains(p)) { continue; }
      let tolerance = u32(clamp(log(u.w) * draw.inverseLogGamma, 0.0, 1e9));
      place(age, p, spareWord(words) | 1u, select(UNKNOWN, PENDING + tolerance, known));
    }
  }
}

// A pending point's state, as far as the close points alive at its birth have been judged. Judging more of them never
// overturns a verdict, so the lanes may race.
fn judge(age: u32, point: u32, state: u32) -> u32 {
  let p = positionOf(point);
  let birth = scratchWord(point + BIRTH);
  let tolerance = state - PENDING;
  let reach = 1.001 * reachFrom(p, draw.radius);
  let first = cellAt(p - reach);
  let last = cellAt(p + reach);
  var present = 0u;
  var possible = 0u;
  var waits = false;
  for (var older = 0u; older < 2u; older++) {
    for (var row = first.y; row <= last.y; row++) {
      for (var column = first.x; column <= last.x; column++) {
        var other = scratchWord(cellsOf(age + older) + row * effort.columns + column);
        for (; other != 0u; other = scratchWord(other + NEXT_IN_CELL)) {
          let its = scratchWord(other + STATE);
          if (its == ABSENT) { continue; }
          let q = positionOf(other);
          let itsBirth = scratchWord(other + BIRTH);
          // Of this generation the earlier are alive, and of the last the later.
          if ((itsBirth < birth || (itsBirth == birth && q.x < p.x)) == (older == 1u)) { continue; }
          let gap = distance(p, q);
          if (other == point || gap > reach || gap * meanInverseScale(p, q, gap) > draw.radius) { continue; }
          present += u32(its == PRESENT);
          possible++;
          waits |= its >= PENDING;
          if (present > tolerance) { return ABSENT; }
        }
      }
    }
  }
  return select(select(UNKNOWN, state, waits), PRESENT, possible <= tolerance);
}
`;
