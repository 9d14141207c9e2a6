import type { MixtureIntensity } from '../../analyses/index.ts';
import type { Surface } from '../intensity-maps.ts';
import type { Outline } from '../noise/map.ts';
import type { Box } from '../pattern.ts';

/** Along the longer side. */
const CELLS = 128;
/** In cells. Each part is widened by this, or one far narrower than a cell would be a speck under its marks. */
const BLUR = 1.5;
/** In standard deviations. */
const REACH = 3.5;

/** Draws mixtures on the cells of one box in a window. */
export class Raster {
  readonly windowArea: number;
  private readonly columns: number;
  private readonly rows: number;
  private readonly width: number;
  private readonly height: number;
  private readonly inside: Uint8Array;
  private readonly cells: Int32Array;
  private readonly shares: Float64Array;

  /** `area` is the window's, if the box holds only a part of it. */
  constructor(
    private readonly box: Box,
    outline: Outline,
    area?: number,
  ) {
    const [across, up] = [box.x1 - box.x0, box.y1 - box.y0];
    [this.columns, this.rows] = [across, up].map((side) => Math.ceil(CELLS * (side / Math.max(across, up))));
    [this.width, this.height] = [across / this.columns, up / this.rows];
    this.inside = this.cellsWithin(outline);
    this.cells = new Int32Array(this.inside.length);
    this.shares = new Float64Array(this.inside.length);
    this.windowArea = area ?? this.inside.reduce((count, one) => count + one, 0) * this.width * this.height;
  }

  /** Objects per unit area; null outside the window. */
  surface(mixture: MixtureIntensity): Surface {
    const { box, columns, rows, width, height, inside } = this;
    const mass = new Float64Array(inside.length);
    for (let part = 0; part < mixture.weight.length; part++) this.spread(mixture, part, mass);
    const even = mixture.background / this.windowArea;
    const values = Array.from(mass, (held, cell) => (inside[cell] ? even + held / (width * height) : null));
    return { ...box, columns, rows, bandwidth: BLUR * Math.max(width, height), values };
  }

  /** A part centred in the window keeps all its mass there, so that the blur does not dim objects at the edge. */
  private spread(mixture: MixtureIntensity, part: number, mass: Float64Array): void {
    const { box, columns, rows, width, height, inside, cells, shares } = this;
    const u = (mixture.x[part] - box.x0) / width - 0.5;
    const v = (mixture.y[part] - box.y0) / height - 0.5;
    const [ownU, ownV] = [mixture.sdX[part] / width, mixture.sdY[part] / height];
    const sdV = Math.sqrt(ownV ** 2 + BLUR ** 2);
    const slope = (mixture.correlation[part] * ownU * ownV) / sdV ** 2;
    const sdInRow = Math.sqrt(ownU ** 2 + BLUR ** 2 - (slope * sdV) ** 2);
    const decay = Math.exp(-1 / sdInRow ** 2);

    let [count, total] = [0, 0];
    const lastRow = Math.min(rows - 1, v + REACH * sdV);
    for (let row = Math.max(0, Math.ceil(v - REACH * sdV)); row <= lastRow; row++) {
      const middle = u + slope * (row - v);
      const first = Math.max(0, Math.ceil(middle - REACH * sdInRow));
      const last = Math.min(columns - 1, middle + REACH * sdInRow);
      // Along a row, the ratio of a normal density's neighbours itself changes by a constant factor.
      let share = Math.exp(-(((row - v) / sdV) ** 2 + ((first - middle) / sdInRow) ** 2) / 2);
      let ratio = Math.exp((middle - first - 0.5) / sdInRow ** 2);
      for (let cell = row * columns + first; cell <= row * columns + last; cell++) {
        if (inside[cell]) {
          cells[count] = cell;
          shares[count++] = share;
          total += share;
        }
        share *= ratio;
        ratio *= decay;
      }
    }
    const [column, row] = [Math.round(u), Math.round(v)];
    const isWithin = column >= 0 && column < columns && inside[row * columns + column] === 1;
    const scale = mixture.weight[part] / (isWithin ? total : 2 * Math.PI * sdV * sdInRow);
    for (let k = 0; k < count; k++) mass[cells[k]] += scale * shares[k];
  }

  /** By the even-odd rule along each row's middle, which leaves holes empty. */
  private cellsWithin(outline: Outline): Uint8Array {
    const { box, columns, rows, width, height } = this;
    const inside = new Uint8Array(columns * rows);
    for (let row = 0; row < rows; row++) {
      const level = box.y0 + (row + 0.5) * height;
      const crossings = outline
        .flatMap(({ x, y }) =>
          x.flatMap((_, i) =>
            i > 0 && y[i] > level !== y[i - 1] > level
              ? x[i] + ((level - y[i]) / (y[i - 1] - y[i])) * (x[i - 1] - x[i])
              : [],
          ),
        )
        .map((at) => row * columns + Math.min(columns, Math.max(0, Math.round((at - box.x0) / width))))
        .sort((a, b) => a - b);
      for (let k = 1; k < crossings.length; k += 2) inside.fill(1, crossings[k - 1], crossings[k]);
    }
    return inside;
  }
}
