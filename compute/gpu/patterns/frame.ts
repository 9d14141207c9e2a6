import type { Edge } from '../../../core/geometry/edges.ts';
import { perWindow } from '../../../core/geometry/per-window.ts';
import { centreOf, type Point } from '../../../core/geometry/points.ts';
import type { Window } from '../../../core/geometry/window.ts';
import { clamp } from '../../../core/numeric/special.ts';
import { asFloats } from '../kernel.ts';

const KINDS = { rectangle: 0, disc: 1, polygon: 2 };
const HEADER_WORDS = 4;
const MAX_SLABS = 1024;
/** Beyond rounding, so that an edge is in every slab that the shader may look for it in. */
const SLAB_MARGIN = 1e-6;

/** A window moved to the origin and shrunk to fit in [-1, 1]^2, where single precision serves at any offset. */
export interface Frame {
  readonly centre: Point;
  /** The length that becomes 1. */
  readonly unit: number;
  readonly halfWidth: number;
  readonly halfHeight: number;
  /** The most edges that one test of a point reads. */
  readonly edgesPerTest: number;
  /** The common input that `WINDOW` reads. */
  readonly words: Uint32Array;
}

export const frameOf = perWindow((window: Window): Frame => {
  const { x0, x1, y0, y1 } = window.bounds;
  const centre = centreOf(window.bounds);
  const unit = Math.max(x1 - x0, y1 - y0) / 2;
  const [halfWidth, halfHeight] = [(x1 - x0) / 2 / unit, (y1 - y0) / 2 / unit];
  const slabs = window.kind === 'polygon' ? slabsOf(window.edges, centre, unit, halfHeight) : [];

  const starts = [HEADER_WORDS + slabs.length + 1];
  for (const slab of slabs) starts.push(starts[starts.length - 1] + slab.length);
  const words = new Uint32Array(starts[slabs.length]);
  words.set([KINDS[window.kind], slabs.length, 0, 0, ...starts]);
  asFloats(words).set([halfWidth, halfHeight], 2);
  slabs.forEach((slab, i) => asFloats(words).set(slab, starts[i]));
  const edgesPerTest = Math.max(0, ...slabs.map((slab) => slab.length / 4));
  return { centre, unit, halfWidth, halfHeight, edgesPerTest, words };
});

/** For each horizontal slab, the ends of the edges that reach into it. */
function slabsOf(edges: readonly Edge[], centre: Point, unit: number, halfHeight: number): number[][] {
  const slabs = Array.from({ length: Math.min(edges.length, MAX_SLABS) }, (): number[] => []);
  const slabAt = (y: number): number =>
    clamp(Math.floor((slabs.length * (y + halfHeight)) / (2 * halfHeight)), 0, slabs.length - 1);
  for (const edge of edges) {
    const [ax, bx] = [edge.ax, edge.bx].map((x) => (x - centre.x) / unit);
    const [ay, by] = [edge.ay, edge.by].map((y) => (y - centre.y) / unit);
    const last = slabAt(Math.max(ay, by) + SLAB_MARGIN);
    for (let i = slabAt(Math.min(ay, by) - SLAB_MARGIN); i <= last; i++) slabs[i].push(ax, ay, bx, by);
  }
  return slabs;
}

export const WINDOW = /* wgsl */ `
fn halfSides() -> vec2f { return vec2f(commonFloat(2u), commonFloat(3u)); }

fn windowContains(p: vec2f) -> bool {
  let sides = halfSides();
  if (any(abs(p) > sides)) { return false; }
  if (commonWord(0u) == ${KINDS.rectangle}u) { return true; }
  if (commonWord(0u) == ${KINDS.disc}u) { return dot(p, p) <= 1.0; }

  let slabs = commonWord(1u);
  let slab = ${HEADER_WORDS}u + min(u32(f32(slabs) * (p.y + sides.y) / (2.0 * sides.y)), slabs - 1u);
  var inside = false;
  for (var at = commonWord(slab); at < commonWord(slab + 1u); at += 4u) {
    let a = vec2f(commonFloat(at), commonFloat(at + 1u));
    let b = vec2f(commonFloat(at + 2u), commonFloat(at + 3u));
    if ((a.y > p.y) != (b.y > p.y) && p.x - a.x < (p.y - a.y) * (b.x - a.x) / (b.y - a.y)) { inside = !inside; }
  }
  return inside;
}
`;
