import { Disc } from '../geometry/disc.ts';
import type { Frame, TrackingModel } from './model.ts';

/** In a frame. More would say little more about the motion. */
const ENOUGH_DETECTIONS = 600;

type Scene = readonly [Omit<TrackingModel, 'motion'>, readonly Frame[]];

/** A crowded scene cut to a disc about one of its detections, if some such disc lies in the window. */
export function cropped(...[model, frames]: Scene): Scene {
  const { window, birth, initial } = model;
  const { x, y } = frames.reduce((a, b) => (b.x.length > a.x.length ? b : a));
  const share = ENOUGH_DETECTIONS / x.length;
  const radius = Math.sqrt((share * window.area) / Math.PI);
  const centre = share < 0.5 ? x.findIndex((u, j) => window.boundaryDistance(u, y[j]) > radius) : -1;
  if (centre < 0) return [model, frames];

  const disc = new Disc(x[centre], y[centre], radius);
  const within = frames.map((frame) => {
    const isInside = (_: number, j: number): boolean => disc.contains(frame.x[j], frame.y[j]);
    return { ...frame, x: frame.x.filter(isInside), y: frame.y.filter(isInside) };
  });
  return [
    { ...model, window: disc, birth: birth && share * birth, initial: initial && share * initial },
    within,
  ];
}
