import { Option } from 'commander';
import { findAnalysis, objectShapeOf } from '../analyses/index.ts';
import { InputError, withContext } from '../core/errors.ts';
import { parseNumber } from '../core/numeric/parse.ts';
import { flagFor } from './flags.ts';

/** How a command of patterns passes options to the detect that it runs on images. */

export interface DetectFlags {
  readonly pixelSize?: number;
  readonly detect?: Readonly<Record<string, unknown>>;
}

export function detectFlags(): Option[] {
  return [
    new Option('--pixel-size <number>', "A pixel's side, in the unit that the points are to have.").argParser(
      (text) => withContext('--pixel-size', () => parseNumber(text)),
    ),
    new Option('--detect <name=value>', 'An option of detect, such as size=12. (repeatable)').argParser(
      (text, previous: DetectFlags['detect']) => withContext('--detect', () => withSetting(text, previous)),
    ),
  ];
}

/** Detect's options, as given; undefined if there are none. */
export function detectSettings({ pixelSize, detect }: DetectFlags): Record<string, unknown> | undefined {
  return pixelSize === undefined ? detect : { ...detect, pixelSize };
}

function withSetting(text: string, settings: DetectFlags['detect'] = {}): DetectFlags['detect'] {
  const { fields } = objectShapeOf(findAnalysis('detect').options);
  const names = Object.keys(fields).filter((name) => name !== 'window' && name !== 'image');
  const [, key = '', value] = (/^-*([^=]*)(?:=(.*))?$/s.exec(text) ?? []) as (string | undefined)[];
  const name = names.find((known) => known.toLowerCase() === key.trim().replaceAll('-', '').toLowerCase());
  if (name === undefined) throw new InputError(`"${key}" is not one of ${names.join(', ')}`);

  const { parseArg } = flagFor(name, fields[name]);
  if (!parseArg) return { ...settings, [name]: parseSwitch(name, value) };
  if (value === undefined) throw new InputError(`${key} needs a value, as ${key}=VALUE`);
  return { ...settings, [name]: parseArg(value, settings[name]) };
}

function parseSwitch(name: string, value = 'true'): boolean {
  if (/^(true|false)$/i.test(value)) return value.toLowerCase() === 'true';
  throw new InputError(`${name} must be true or false, but is "${value}"`);
}
