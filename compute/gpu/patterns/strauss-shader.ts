import type { Kernel } from '../kernel.ts';
import { WINDOW } from './frame.ts';
import { GENERATION } from './generation-shader.ts';
import { RANDOM } from './random.ts';
import { COUNT_AT, EFFORT_AT, METRIC_AT, POINTS_AT, UNFINISHED_AT } from './records.ts';
import { SCALING } from './scaling-shader.ts';

/**
 * A birth-death process in which every point lives for exactly one unit of time. Births are proposed as a Poisson
 * process and accepted with probability gamma^(close points alive). Give each point of a Strauss pattern a uniform time
 * of birth, and one unit of this is a Gibbs sweep through those times: so it keeps the Strauss law, reversibly.
 *
 * The births of one unit are a generation. It depends on the one before alone, and its points can be placed and judged
 * side by side. Ages count generations back from the last, whose survivors are the draw.
 *
 * A chain begins with the starting points. A perfect draw is dominated coupling from the past (Kendall and Møller
 * 2000): it begins with nothing known of a generation, and twice as far back if any doubt reaches the last.
 */
const SAMPLER = /* wgsl */ `
// What lasts between dispatches: the age of the first generation, and of the last one made.
const SPAN_AT = 0u; const AGE_AT = 1u;

var<workgroup> raised: atomic<u32>;

fn anyLane(flag: bool) -> bool {
  if (flag) { atomicStore(&raised, 1u); }
  storageBarrier();
  workgroupBarrier();
  var seen = 0u;
  if (ownLane == 0u) { seen = atomicExchange(&raised, 0u); }
  return agreed(seen) != 0u;
}

// Returns how many points it has, or would have had with room.
fn placeGeneration(age: u32, isFirst: bool, lane: u32) -> u32 {
  for (var cell = lane; cell < cellCount(); cell += LANES) { setScratch(cellsOf(age) + cell, 0u); }
  if (lane == 0u) { atomicStore(&placed, 0u); }
  storageBarrier();
  workgroupBarrier();
  let startsChain = isFirst && draw.perfect == 0u;
  placeGiven(age, lane, startsChain);
  if (!startsChain) { placeProposals(age, lane, !isFirst); }
  storageBarrier();
  workgroupBarrier();
  return agreed(atomicLoad(&placed));
}

// Each round settles at least the earliest pending point. Returns whether any point is in doubt.
fn judgeGeneration(age: u32, count: u32, lane: u32) -> bool {
  var doubts = false;
  loop {
    var waits = false;
    for (var index = lane; index < count; index += LANES) {
      let point = pointIn(age, index);
      let state = scratchWord(point + STATE);
      if (state < PENDING) { continue; }
      let verdict = judge(age, point, state);
      setScratch(point + STATE, verdict);
      waits |= verdict >= PENDING;
      doubts |= verdict == UNKNOWN;
    }
    if (!anyLane(waits)) { break; }
  }
  return anyLane(doubts);
}

fn writeSurvivors(count: u32, lane: u32) {
  for (var index = lane; index < count; index += LANES) {
    let point = pointIn(0u, index);
    if (scratchWord(point + STATE) != PRESENT || scratchWord(point + BIRTH) == HELD) { continue; }
    let at = ${POINTS_AT}u + 2u * addToOutput(${COUNT_AT}u, 1u);
    setOutput(at, scratchWord(point + X));
    setOutput(at + 1u, scratchWord(point + Y));
  }
}

fn giveUp() -> bool {
  setOutput(${UNFINISHED_AT}u, 1u);
  return true;
}

fn run(lane: u32) -> bool {
  draw = readDraw(0u);
  effort = readEffort(${EFFORT_AT}u);
  metric = readMetric(${METRIC_AT}u);
  let lastSpan = agreed(effort.lastSpan);
  let capacity = agreed(effort.capacity);
  var span = agreed(max(scratchWord(SPAN_AT), effort.firstSpan));
  var age = agreed(select(scratchWord(AGE_AT), span + 1u, scratchWord(SPAN_AT) == 0u));

  for (var left = agreed(effort.generationsPerDispatch); left > 0u; left--) {
    age--;
    let count = placeGeneration(age, age == span, lane);
    if (count > capacity) { return giveUp(); }
    let doubts = judgeGeneration(age, count, lane);
    if (age > 0u) { continue; }
    if (!doubts) {
      writeSurvivors(count, lane);
      return true;
    }
    if (span >= lastSpan) { return giveUp(); }
    span = min(2u * span, lastSpan);
    age = span + 1u;
  }
  if (lane == 0u) {
    setScratch(SPAN_AT, span);
    setScratch(AGE_AT, age);
  }
  return false;
}
`;

export const STRAUSS_KERNEL: Kernel = {
  name: 'Strauss patterns',
  source: RANDOM + WINDOW + SCALING + GENERATION + SAMPLER,
};
