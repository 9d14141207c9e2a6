import { perWindow } from '../../../core/geometry/per-window.ts';
import { boundsOf, centreOf, norm, toPoints } from '../../../core/geometry/points.ts';
import type { Window } from '../../../core/geometry/window.ts';
import { asFloats } from '../kernel.ts';
import { frameOf } from '../patterns/frame.ts';

/** Consecutive edges share a circle around them, so that a query can skip most of a long outline. */
const EDGES_PER_RUN = 16;
/** In the frame's unit, and beyond the shader's rounding. */
const SLACK = 1e-5;
const [HEADER_WORDS, RUN_WORDS, EDGE_WORDS] = [1, 3, 4];

export interface Outline {
  /** None for a disc, which is the unit disc in its frame. */
  readonly edges: number;
  /** The common input that `OUTLINE` reads: the number of edges, the runs' circles, and the edges' ends. */
  readonly words: Uint32Array;
}

export const outlineOf = perWindow((window: Window): Outline => {
  const { centre, unit } = frameOf(window);
  const edges = window.kind === 'disc' ? [] : window.edges;
  const x = edges.flatMap(({ ax, bx }) => [ax, bx]).map((end) => (end - centre.x) / unit);
  const y = edges.flatMap(({ ay, by }) => [ay, by]).map((end) => (end - centre.y) / unit);
  const circles = Array.from({ length: Math.ceil(edges.length / EDGES_PER_RUN) }, (_, run) => {
    const [runX, runY] = [x, y].map((ends) =>
      ends.slice(2 * EDGES_PER_RUN * run, 2 * EDGES_PER_RUN * (run + 1)),
    );
    const middle = centreOf(boundsOf(toPoints(runX, runY)));
    return [
      middle.x,
      middle.y,
      SLACK + Math.max(...runX.map((endX, i) => norm(endX - middle.x, runY[i] - middle.y))),
    ];
  });
  const floats = [...circles.flat(), ...x.flatMap((endX, i) => [endX, y[i]])];
  const words = new Uint32Array(HEADER_WORDS + floats.length);
  words[0] = edges.length;
  asFloats(words).set(floats, HEADER_WORDS);
  return { edges: edges.length, words };
});

export const OUTLINE = /* wgsl */ `
const TURN = ${2 * Math.PI};
const EDGES_PER_RUN = ${EDGES_PER_RUN}u;

fn commonPair(at: u32) -> vec2f { return vec2f(commonFloat(at), commonFloat(at + 1u)); }
fn edgeCount() -> u32 { return commonWord(0u); }
fn runCount() -> u32 { return (edgeCount() + EDGES_PER_RUN - 1u) / EDGES_PER_RUN; }
fn endOfRun(run: u32) -> u32 { return min(edgeCount(), EDGES_PER_RUN * (run + 1u)); }
fn edgeAt(edge: u32) -> u32 { return ${HEADER_WORDS}u + ${RUN_WORDS}u * runCount() + ${EDGE_WORDS}u * edge; }

fn gapToRun(p: vec2f, run: u32) -> f32 {
  let at = ${HEADER_WORDS}u + ${RUN_WORDS}u * run;
  return distance(p, commonPair(at)) - commonFloat(at + 2u);
}

// An edge as seen from a point: how far the point is to its left, and where its ends lie along it from the foot.
struct Sighting { height: f32, start: f32, end: f32 }

fn sight(p: vec2f, edge: u32) -> Sighting {
  let a = commonPair(edgeAt(edge));
  let b = commonPair(edgeAt(edge) + 2u);
  // Rounding can leave a tiny edge with no direction.
  let along = select(normalize(b - a), vec2f(1.0, 0.0), all(a == b));
  return Sighting(dot(a - p, vec2f(along.y, -along.x)), dot(a - p, along), dot(b - p, along));
}

fn clearanceOf(p: vec2f) -> f32 {
  if (edgeCount() == 0u) { return abs(1.0 - length(p)); }
  var least = 4.0;
  for (var run = 0u; run < runCount(); run++) {
    if (gapToRun(p, run) >= least) { continue; }
    for (var edge = EDGES_PER_RUN * run; edge < endOfRun(run); edge++) {
      let seen = sight(p, edge);
      least = min(least, length(vec2f(seen.height, max(0.0, max(seen.start, -seen.end)))));
    }
  }
  return least;
}

// The whole outline winds once around p, and the circle is inside wherever the outline lies beyond it. So the angle
// outside is the signed angle under which p sees the parts of the outline that are within the circle.
fn angleOutside(p: vec2f, radius: f32) -> f32 {
  if (edgeCount() == 0u) {
    let offset = max(length(p), 1e-9);
    return 2.0 * acos(clamp((1.0 - offset * offset - radius * radius) / (2.0 * offset * radius), -1.0, 1.0));
  }
  var angle = 0.0;
  for (var run = 0u; run < runCount(); run++) {
    if (gapToRun(p, run) >= radius) { continue; }
    for (var edge = EDGES_PER_RUN * run; edge < endOfRun(run); edge++) {
      let seen = sight(p, edge);
      let halfChord = sqrt(max(0.0, radius * radius - seen.height * seen.height));
      let start = max(seen.start, -halfChord);
      let end = min(seen.end, halfChord);
      if (start >= end) { continue; }
      // A point on the line counts as just inside, where the arctangent is defined.
      let height = select(seen.height, 1e-12, seen.height == 0.0);
      angle += atan2(height * (end - start), height * height + start * end);
    }
  }
  // If rounding has put p outside, the outline does not wind around it.
  return select(angle, angle + TURN, angle < -0.01);
}
`;
