import type { z } from 'zod';
import { InputError, messageOf } from '../core/errors.ts';

export function parseJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch (error) {
    throw new InputError(`this is not JSON (${messageOf(error).replace(/\s+/g, ' ')})`);
  }
}

/** Throws an InputError that names the first field at fault. */
export function conforming<T>(schema: z.ZodType<T>, value: unknown): T {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new InputError(path.length > 0 ? `${path.map(String).join('.')}: ${message}` : message);
}
