import { isInputError } from '../../analyses/index.ts';
import { TASKS, type Tasks } from './tasks.ts';

export interface Request {
  readonly task: keyof Tasks;
  readonly args: unknown[];
}

/** Bad input is a reply, as an error would arrive without its class. */
export type Reply = { readonly value: unknown } | { readonly badInput: string };

export default async function read({ task, args }: Request): Promise<Reply> {
  try {
    return { value: await (TASKS[task] as (...args: unknown[]) => unknown)(...args) };
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { badInput: error.message };
  }
}
