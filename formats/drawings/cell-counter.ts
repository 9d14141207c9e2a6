import { SaxesParser } from 'saxes';
import { InputError, isInputError, messageOf, withContext } from '../../core/errors.ts';
import { parseNumber } from '../../core/numeric/parse.ts';
import type { Drawing, Shape } from './shape.ts';

export function isCellCounter(text: string): boolean {
  return /^\s*(<.*)?<CellCounter_Marker_File/s.test(text.slice(0, 2048));
}

/** The markers of Fiji's Cell Counter, in pixels, labelled with their `type`, its `name` and their `slice`. */
export function readCellCounter(text: string): Drawing {
  const shapes: Shape[] = [];
  let [type, marker] = [new Map<string, string>(), new Map<string, string>()];
  let content = '';
  const parser = new SaxesParser();
  parser.on('text', (part) => (content += part));
  parser.on('opentag', ({ name }) => {
    content = '';
    if (name === 'Marker_Type') type = new Map();
    if (name === 'Marker') marker = new Map();
  });
  parser.on('closetag', ({ name }) => {
    (/^Marker[XYZ]$/.test(name) ? marker : type).set(name, content.trim());
    if (name !== 'Marker') return;
    const number = shapes.length + 1;
    const position = ['MarkerX', 'MarkerY'].map((axis) =>
      withContext(`marker ${number}, ${axis}`, () => parseNumber(marker.get(axis) ?? '')),
    );
    const labels = {
      type: type.get('Type') ?? '',
      name: type.get('Name') ?? '',
      slice: marker.get('MarkerZ') ?? '',
    };
    shapes.push({ kind: 'points', parts: [[position]], labels, number });
  });
  try {
    // Cell Counter writes the names of images and types as they are, ampersands and all.
    parser.write(text.trimStart().replace(/&(?!(amp|lt|gt|quot|apos|#\w+);)/g, '&amp;')).close();
  } catch (error) {
    if (isInputError(error)) throw error;
    throw new InputError(`the XML is damaged or was cut short (${messageOf(error)}); save the markers again`);
  }
  return { shapes, noun: 'marker', yDown: true, coordinates: 'planar', warnings: [] };
}
