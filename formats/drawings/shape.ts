import { edgesOf, rayCrosses, triangleArea } from '../../core/geometry/edges.ts';
import { toPoints, type Points } from '../../core/geometry/points.ts';
import type { Coordinates } from '../geographic/degrees.ts';

/** x and y, and perhaps a height that is ignored. Plain arrays, as a file may hold a million shapes. */
export type Position = readonly number[];

export interface Shape {
  readonly kind: 'points' | 'area' | 'line';
  /** An area's rings, of which nested ones are holes; otherwise lists of positions. */
  readonly parts: readonly (readonly Position[])[];
  /** Its name, class and the like, which act as a table's columns. */
  readonly labels: Readonly<Record<string, string>>;
  /** Its place in the file, from 1. */
  readonly number: number;
  /** Whether it stands for one object, such as a cell, and not for a region. */
  readonly isDetection?: boolean;
}

/** A file of shapes rather than rows. */
export interface Drawing {
  readonly shapes: readonly Shape[];
  /** What messages call a shape: a feature, a marker. */
  readonly noun: string;
  readonly yDown?: boolean;
  readonly coordinates?: Coordinates;
  /** Whether they were taken as planar against their format's standard. */
  readonly couldBeDegrees?: boolean;
  /** Whether outlines were drawn by hand or traced from pixels, and so may touch themselves. */
  readonly isDrawn?: boolean;
  readonly warnings: readonly string[];
}

export function toRing(positions: readonly Position[]): Points {
  return toPoints(
    positions.map(([x]) => x),
    positions.map(([, y]) => y),
  );
}

export function toPositions({ x, y }: Points): Position[] {
  return Array.from(x, (value, i) => [value, y[i]]);
}

/** The centre of mass of an area, or of its vertices if it has none. Unlike a window, it may touch itself. */
export function centroidOf({ parts }: Shape): Position {
  const rings = parts.map((ring) => edgesOf(toRing(ring)));
  const [apexX, apexY] = parts[0][0];
  let [area, momentX, momentY] = [0, 0, 0];
  for (const edges of rings) {
    const areas = edges.map((edge) => triangleArea(edge, apexX, apexY));
    // The middle of a side, as a hole may touch its shell at a vertex.
    const [x, y] = [(edges[0].ax + edges[0].bx) / 2, (edges[0].ay + edges[0].by) / 2];
    const crossings = rings.flatMap((other) =>
      other === edges ? [] : other.filter((edge) => rayCrosses(edge, x, y)),
    );
    const sign = Math.sign(areas.reduce((a, b) => a + b)) * (crossings.length % 2 === 0 ? 1 : -1);
    edges.forEach(({ ax, ay, bx, by }, i) => {
      area += sign * areas[i];
      momentX += (sign * areas[i] * (ax - apexX + (bx - apexX))) / 3;
      momentY += (sign * areas[i] * (ay - apexY + (by - apexY))) / 3;
    });
  }
  if (area > 0) return [apexX + momentX / area, apexY + momentY / area];
  const vertices = parts.flat();
  return [0, 1].map((axis) => vertices.reduce((sum, vertex) => sum + vertex[axis], 0) / vertices.length);
}
