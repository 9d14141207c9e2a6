import { boundsOf, fromList } from '../geometry/points.ts';
import { boundaryPoints, type Window } from '../geometry/window.ts';
import { pixelOf, rayOf, type Camera } from '../imaging/camera.ts';
import { whiteOf, type Picture } from '../imaging/picture.ts';
import { clamp } from '../numeric/special.ts';
import { nearness, onPlane, rayTo, type Slope } from './slope.ts';

/** Of the nearness at the window's centroid. The plane is cut off there, as it runs on without end. */
const LEAST_NEARNESS = 0.35;
const MAX_PIXELS = 16e6;
const RIM_POINTS = 400;

/** The window's part of the plane as it would look face on, at about the resolution of its centre. */
export function rectified(picture: Picture, window: Window, camera: Camera, slope: Slope): Picture {
  const centre = rayOf(camera, window.centroid.x, window.centroid.y);
  const rim = boundaryPoints(window, RIM_POINTS).map(({ x, y }) => rayOf(camera, x, y));
  const nearest = Math.max(...rim.map(({ x, y }) => nearness(slope, x, y)));
  const middle = Math.max(nearness(slope, centre.x, centre.y), nearest / 2);
  const seen = rim.filter(({ x, y }) => nearness(slope, x, y) >= LEAST_NEARNESS * middle);
  const { x0, x1, y0, y1 } = boundsOf(fromList(seen.map(({ x, y }) => onPlane(slope, x, y))));

  // An area on the plane is sec(slant) / nearness^3 times as large as among the rays.
  const natural = camera.focal * Math.sqrt(middle ** 3 / Math.hypot(1, slope.x, slope.y));
  const scale = Math.min(natural, Math.sqrt(MAX_PIXELS / ((x1 - x0) * (y1 - y0))));
  const [width, height] = [Math.ceil(scale * (x1 - x0)), Math.ceil(scale * (y1 - y0))];
  // Far enough out, a distortion's polynomial folds back into the image.
  const reach = 1.2 * Math.max(...rim.map(({ x, y }) => x * x + y * y));

  const { channels } = picture;
  const samples = new (whiteOf(picture) > 255 ? Uint16Array : Uint8Array)(width * height * channels);
  for (let row = 0, at = 0; row < height; row++) {
    for (let column = 0; column < width; column++, at += channels) {
      const ray = rayTo(slope, x0 + (column + 0.5) / scale, y1 - (row + 0.5) / scale);
      if (!(ray.x * ray.x + ray.y * ray.y <= reach)) continue;
      const { x, y } = pixelOf(camera, ray.x, ray.y);
      if (x >= 0 && x <= picture.width && y >= 0 && y <= picture.height)
        interpolate(picture, x, y, samples, at);
    }
  }
  return { name: 'rectified', width, height, channels, samples };
}

function interpolate(
  { width, height, channels, samples }: Picture,
  x: number,
  y: number,
  out: Picture['samples'],
  to: number,
): void {
  const left = clamp(Math.floor(x - 0.5), 0, width - 2);
  const top = clamp(Math.floor(y - 0.5), 0, height - 2);
  const across = clamp(x - 0.5 - left, 0, 1);
  const down = clamp(y - 0.5 - top, 0, 1);
  for (let c = 0, at = channels * (top * width + left); c < channels; c++, at++) {
    const below = at + channels * width;
    const upper = samples[at] + across * (samples[at + channels] - samples[at]);
    const lower = samples[below] + across * (samples[below + channels] - samples[below]);
    out[to + c] = upper + down * (lower - upper) + 0.5;
  }
}
