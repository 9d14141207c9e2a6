import { InputError, withContext } from '../../core/errors.ts';
import { requireWithin } from '../limits.ts';
import { stemOf } from '../paths.ts';
import type { SourceFile } from '../source.ts';
import { roundedRectangle, tracePath } from './roi-curves.ts';
import type { Drawing, Position, Shape } from './shape.ts';

/** The big-endian layout of ImageJ's ij.io.RoiDecoder. */
const AT = {
  version: 4,
  type: 6,
  top: 8,
  left: 10,
  bottom: 12,
  right: 14,
  count: 16,
  floats: 18,
  pathSize: 36,
  subtype: 48,
  options: 50,
  arc: 54,
  position: 56,
  secondHeader: 60,
  coordinates: 64,
};
const IN_SECOND_HEADER = { slice: 8, name: 16, nameLength: 20, counters: 48 };
const TYPES = [
  'polygon',
  'rectangle',
  'oval',
  'line',
  'line',
  'line',
  'none',
  'polygon',
  'polygon',
  'line',
  'points',
] as const;
const [SPLINE, SUB_PIXEL] = [1, 128];
const [TEXT, IMAGE] = [1, 4];
const [FIRST_WITH_HEADER, FIRST_WITH_FLOATS, FIRST_WITH_FLOAT_BOUNDS] = [218, 222, 223];

export function isRoi(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 5)) === 'Iout\0';
}

/** One .roi file, or those of a RoiSet.zip. Coordinates are in pixels, whatever the image's scale. */
export function readRois(file: SourceFile): Drawing {
  const warnings: string[] = [];
  const shapes = (file.rois ?? [file]).flatMap(({ name, bytes }, index) => {
    const read = (): Shape[] => {
      try {
        const roi = new Roi(bytes);
        if (roi.has(SPLINE))
          warnings.push(`ROI ${index + 1} is a spline, and was read as the polygon through its knots`);
        return roi.shapes(index + 1, stemOf(name));
      } catch (error) {
        throw error instanceof RangeError ? damaged() : error;
      }
    };
    return file.rois ? withContext(name, read) : read();
  });
  return { shapes, noun: 'ROI', yDown: true, isDrawn: true, coordinates: 'planar', warnings };
}

/** Reading past the end throws a RangeError. */
class Roi {
  private readonly view: DataView;
  private readonly version: number;

  constructor(bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    this.version = this.view.getUint16(AT.version);
  }

  has(option: number): boolean {
    return (this.view.getUint16(AT.options) & option) !== 0;
  }

  shapes(number: number, fileName: string): Shape[] {
    const type = TYPES.at(this.view.getUint8(AT.type));
    if (!type) throw damaged();
    const slice = this.extra(IN_SECOND_HEADER.slice) || this.view.getInt32(AT.position);
    const labels = { name: this.name() || fileName, slice: slice > 0 ? String(slice) : '' };
    const shape = (kind: Shape['kind'], parts: Position[][]): Shape[] => {
      if (!parts.every((part) => part.every(([x, y]) => Number.isFinite(x + y)))) throw damaged();
      const filled = parts.filter(({ length }) => length > 0);
      return filled.length > 0 || kind === 'line' ? [{ kind, parts: filled, labels, number }] : [];
    };
    const pathSize = this.view.getInt32(AT.pathSize);
    if (pathSize > 0) {
      const rings = tracePath(this.list(pathSize, 4, AT.coordinates, (at) => this.float(at)));
      if (!rings) throw damaged();
      return shape('area', rings);
    }
    const isCaption = [TEXT, IMAGE].includes(this.view.getUint16(AT.subtype));
    if (type === 'line' || type === 'none' || isCaption) return shape('line', []);
    if (type === 'polygon') return shape('area', [this.vertices()]);
    if (type !== 'points') return shape('area', [this.outline(type === 'oval')]);

    const counters = this.extra(IN_SECOND_HEADER.counters);
    return shape('points', [this.vertices()]).flatMap((all) =>
      all.parts[0].map((position, i) => {
        // The low byte is the point's counter, and the rest its place in the stack.
        const packed = counters > 0 ? this.view.getUint32(counters + 4 * i) : 0;
        const own = {
          counter: String(packed & 0xff),
          ...(packed >>> 8 > 0 && { slice: String(packed >>> 8) }),
        };
        return { ...all, parts: [[position]], labels: { ...labels, ...own } };
      }),
    );
  }

  private vertices(): Position[] {
    // A count that does not fit 16 bits is stored where a line keeps its ends.
    const count = this.view.getUint16(AT.count) || this.view.getUint32(AT.floats);
    const floats = AT.coordinates + 4 * count;
    if (floats > this.view.byteLength) throw damaged();
    requireWithin('rows', count, 'the ROI has # points', 'split it');
    if (this.version >= FIRST_WITH_FLOATS && this.has(SUB_PIXEL))
      return this.list(count, 4, floats, (at) => [this.float(at), this.float(at + 4 * count)]);
    const [left, top] = [this.short(AT.left), this.short(AT.top)];
    return this.list(count, 2, AT.coordinates, (at) => [
      left + this.short(at),
      top + this.short(at + 2 * count),
    ]);
  }

  private outline(isOval: boolean): Position[] {
    const [left, top, right, bottom] = [AT.left, AT.top, AT.right, AT.bottom].map((at) => this.short(at));
    const [x, y, width, height] =
      this.version >= FIRST_WITH_FLOAT_BOUNDS && this.has(SUB_PIXEL)
        ? this.list(4, 4, AT.floats, (at) => this.float(at))
        : [left, top, right - left, bottom - top];
    return roundedRectangle(x, y, width, height, isOval ? Infinity : this.view.getUint16(AT.arc));
  }

  private name(): string {
    const [start, length] = [this.extra(IN_SECOND_HEADER.name), this.extra(IN_SECOND_HEADER.nameLength)];
    if (start <= 0 || length <= 0) return '';
    return this.list(length, 2, start, (at) => String.fromCharCode(this.view.getUint16(at))).join('');
  }

  /** A field of the second header, or 0 if the file has none. */
  private extra(offset: number): number {
    const start = this.version >= FIRST_WITH_HEADER ? this.view.getInt32(AT.secondHeader) : 0;
    return start > 0 && start + offset + 4 <= this.view.byteLength ? this.view.getInt32(start + offset) : 0;
  }

  private list<T>(count: number, size: number, start: number, read: (at: number) => T): T[] {
    if (start + count * size > this.view.byteLength) throw damaged();
    return Array.from({ length: count }, (_, i) => read(start + i * size));
  }

  /** ImageJ takes 16 bits to run from -5,000 to 60,535. */
  private short(at: number): number {
    const signed = this.view.getInt16(at);
    return signed < -5000 ? signed + 0x10000 : signed;
  }

  private float(at: number): number {
    return this.view.getFloat32(at);
  }
}

function damaged(): InputError {
  return new InputError('the ROI is damaged or was cut short; save it again from ImageJ');
}
