import { InputError } from '../core/errors.ts';

/** Splits `[GROUP:]NAME[.RING]=VALUE`. A group's name may itself hold colons. */
export function splitAssignment(
  text: string,
  placeholder: string,
): [{ group?: string; parameter: string; ring?: number }, string] {
  const match = /^(?:(.+):)?\s*(\w+)(?:\.(\d+))?\s*=([^=]*)$/.exec(text);
  if (!match) throw new InputError(`expected ${placeholder}, but got "${text}"`);
  const [, group, name, ring, value] = match as (string | undefined)[];
  const target = {
    parameter: name === 'R' ? 'radius' : String(name),
    ...(group && { group }),
    ...(ring && { ring: Number(ring) }),
  };
  return [target, String(value)];
}
