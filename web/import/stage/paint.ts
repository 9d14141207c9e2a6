import { ALERT, INK } from '../../../figures/figure.ts';
import { BRIGHT } from '../../../figures/image/layers.ts';
import { boxUnder, type Backdrop, type Point, type Points } from '../edits/entry.ts';
import type { Outcome } from '../edits/outcome.ts';
import type { Screen } from './view.ts';

/** With more in view, points are drawn as a density: an arc for each of a million would take seconds. */
const MAX_DOTS = 12_000;
const SHADE = 'rgb(110 122 136 / 0.16)';

export interface Scene {
  readonly outcome: Outcome;
  readonly colour: string;
  readonly backdrop?: Backdrop | null;
  /** The places of added or moved points, and those that removed ones had. */
  readonly placed?: readonly Point[];
  readonly removed?: readonly Point[];
}

type Canvas = CanvasRenderingContext2D;

export function paint(canvas: Canvas, screen: Screen, scene: Scene, image?: CanvasImageSource): void {
  const { outcome, backdrop, placed = [], removed = [] } = scene;
  if (backdrop && image) {
    const { x1: width, y1: height } = boxUnder(backdrop);
    const top = Math.min(screen.top(0), screen.top(height));
    canvas.drawImage(image, screen.left(0), top, width * screen.scale, height * screen.scale);
  }
  paintWindow(canvas, screen, outcome, Boolean(backdrop));
  paintPoints(canvas, screen, outcome, backdrop ? BRIGHT.yellow : scene.colour, Boolean(backdrop));

  const mark = (places: readonly Point[], colour: string, trace: typeof ring): void => {
    const path = new Path2D();
    for (const place of places)
      if (screen.shows(place)) trace(path, screen.left(place.x), screen.top(place.y));
    strokeWithHalo(canvas, path, colour);
  };
  const stride = Math.ceil(outcome.outside.length / 2000);
  const strays = outcome.outside.filter((_, k) => k % stride === 0);
  mark(removed, INK, dash);
  mark(placed, INK, ring);
  mark(
    strays.map((i) => ({ x: outcome.x[i], y: outcome.y[i] })),
    ALERT,
    cross,
  );
}

function paintWindow(canvas: Canvas, screen: Screen, { rings }: Outcome, isOnImage: boolean): void {
  const boundary = new Path2D();
  for (const { x, y } of rings)
    x.forEach((value, k) => boundary[k === 0 ? 'moveTo' : 'lineTo'](screen.left(value), screen.top(y[k])));
  const beyond = new Path2D(boundary);
  beyond.rect(0, 0, screen.width, screen.height);
  canvas.fillStyle = isOnImage ? 'rgb(222 226 231 / 0.55)' : SHADE;
  canvas.fill(beyond, 'evenodd');
  strokeWithHalo(canvas, boundary, INK, 1.2);
}

function paintPoints(
  canvas: Canvas,
  screen: Screen,
  { x, y }: Points,
  colour: string,
  isOnImage: boolean,
): void {
  const { width, height } = screen;
  const counts = new Uint32Array(width * height);
  const dots: number[] = [];
  let [inView, filled] = [0, 0];
  for (let i = 0; i < x.length; i++) {
    const left = screen.left(x[i]);
    const top = screen.top(y[i]);
    if (!(left >= 0 && left < width && top >= 0 && top < height)) continue;
    if (counts[Math.floor(top) * width + Math.floor(left)]++ === 0) filled++;
    if (inView++ < MAX_DOTS) dots.push(left, top);
  }
  if (inView > MAX_DOTS) return paintDensity(canvas, screen, counts, inView / filled, colour);

  const radius = Math.max(1.2, Math.min(3.6, 0.16 * Math.sqrt((width * height) / inView)));
  Object.assign(canvas, { fillStyle: colour, strokeStyle: INK, lineWidth: 0.8 });
  for (let k = 0; k < dots.length; k += 2) {
    canvas.beginPath();
    canvas.arc(dots[k], dots[k + 1], radius, 0, 2 * Math.PI);
    canvas.fill();
    if (isOnImage) canvas.stroke();
  }
}

/** `typical` is the mean count of the pixels that have any. */
function paintDensity(
  canvas: Canvas,
  { width, height }: Screen,
  counts: Uint32Array,
  typical: number,
  colour: string,
): void {
  const layer = new OffscreenCanvas(width, height).getContext('2d');
  if (!layer) return;
  const pixels = new ImageData(width, height);
  for (let at = 0; at < counts.length; at++)
    pixels.data[4 * at + 3] = (255 * counts[at]) / (counts[at] + 0.7 * typical);
  layer.putImageData(pixels, 0, 0);
  Object.assign(layer, { globalCompositeOperation: 'source-in', fillStyle: colour });
  layer.fillRect(0, 0, width, height);
  canvas.drawImage(layer.canvas, 0, 0);
}

/** Shows on any image. */
function strokeWithHalo(canvas: Canvas, path: Path2D, colour: string, lineWidth = 1.6): void {
  Object.assign(canvas, {
    strokeStyle: '#fff',
    lineWidth: lineWidth + 2,
    lineJoin: 'round',
    lineCap: 'round',
  }).stroke(path);
  Object.assign(canvas, { strokeStyle: colour, lineWidth }).stroke(path);
}

function ring(path: Path2D, left: number, top: number): void {
  path.moveTo(left + 7, top);
  path.arc(left, top, 7, 0, 2 * Math.PI);
}

function dash(path: Path2D, left: number, top: number): void {
  path.moveTo(left - 4, top);
  path.lineTo(left + 4, top);
}

function cross(path: Path2D, left: number, top: number): void {
  for (const rise of [-4, 4]) {
    path.moveTo(left - 4, top - rise);
    path.lineTo(left + 4, top + rise);
  }
}
