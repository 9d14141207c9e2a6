import type { Box } from '../../../figures/pattern.ts';
import type { Point } from '../edits/entry.ts';

/** Room to draw a window around the points. */
const MARGIN = 1.16;
const [MIN_ZOOM, MAX_ZOOM] = [0.2, 5000];

/** The place in the middle, and the magnification over seeing everything. */
export interface View extends Point {
  readonly zoom: number;
}

/** Between the data's coordinates and the stage's pixels. */
export class Screen {
  readonly view: View;
  /** Pixels for each unit of the data. */
  readonly scale: number;
  private readonly yScale: number;

  constructor(
    readonly width: number,
    readonly height: number,
    { x0, x1, y0, y1 }: Box,
    yDown: boolean,
    view?: View,
  ) {
    this.view = view ?? { x: (x0 + x1) / 2, y: (y0 + y1) / 2, zoom: 1 };
    this.scale = (this.view.zoom * Math.min(width / (x1 - x0), height / (y1 - y0))) / MARGIN;
    this.yScale = yDown ? this.scale : -this.scale;
  }

  left(x: number): number {
    return this.width / 2 + (x - this.view.x) * this.scale;
  }

  top(y: number): number {
    return this.height / 2 + (y - this.view.y) * this.yScale;
  }

  shows({ x, y }: Point): boolean {
    const [left, top] = [this.left(x), this.top(y)];
    return left >= 0 && left < this.width && top >= 0 && top < this.height;
  }

  /** With no more digits than it takes to tell pixels well apart. */
  rounded(coordinate: number): number {
    return Number(coordinate.toFixed(Math.max(0, Math.ceil(Math.log10(this.scale) + 0.5))));
  }

  placeAt(left: number, top: number): Point {
    const { x, y } = this.panned(this.width / 2 - left, this.height / 2 - top);
    return { x: this.rounded(x), y: this.rounded(y) };
  }

  /** The view after the picture is dragged by so many pixels. */
  panned(across: number, down: number): View {
    const { x, y, zoom } = this.view;
    return { x: x - across / this.scale, y: y - down / this.yScale, zoom };
  }

  /** The view in which `about` stays where it is. */
  zoomed(factor: number, about: Point = this.view): View {
    const zoom = Math.max(MIN_ZOOM, Math.min(MAX_ZOOM, this.view.zoom * factor));
    const kept = this.view.zoom / zoom;
    return { x: about.x + kept * (this.view.x - about.x), y: about.y + kept * (this.view.y - about.y), zoom };
  }
}
