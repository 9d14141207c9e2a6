import { listSome } from '../../core/dataset.ts';
import { InputError } from '../../core/errors.ts';
import { foldName } from '../coordinates/column-names.ts';

/** A name without case, units in brackets, spaces and punctuation. */
export function labelKey(name: string): string {
  return foldName(name).replace(/[([].*[)\]]|[^\p{L}\p{N}]/gu, '');
}

/** The column of that name, or else at that position from 1; -1 if there is none. */
export function findColumn(names: readonly string[], wanted: string): number {
  const spellings = [(name: string) => name.trim(), foldName, labelKey];
  const found = spellings.map((spell) => names.findIndex((name) => name && spell(name) === spell(wanted)));
  const position = /^\s*\d+\s*$/.test(wanted) && Number(wanted) <= names.length ? Number(wanted) - 1 : -1;
  return found.find((column) => column >= 0) ?? position;
}

export function requireColumn(names: readonly string[], wanted: string, flag: string): number {
  const column = findColumn(names, wanted);
  if (column >= 0) return column;
  const named = names.filter(Boolean);
  const others = named.length > 0 ? `, but ${listSome(named, (name) => `"${name}"`)}` : '';
  throw new InputError(`there is no column "${wanted}"${others}; choose another with ${flag}`);
}
