import type { Role } from '../../prisma/client.ts';

/** Every query, mutation, subscription and download declares one of these, and `guard.ts` enforces it. */

export type Subject = 'project' | 'dataset' | 'run';

/** From the least to the most. A guest holds a share link, and no account. */
export type Standing = 'GUEST' | 'USER' | Role | 'ADMINISTRATOR';

export interface Rule {
  readonly needs: Standing;
  /** The object in whose project the role is needed, and the argument that holds its id. */
  readonly on?: { readonly subject: Subject; readonly argument: string };
}

/** What a change is called in the log, after its author's name and before that of what it returns. */
export type Deed = string | ((args: Record<string, unknown>, result: unknown) => string);

export interface Declared {
  readonly [key: string]: unknown;
  readonly rule: Rule;
  readonly deed?: Deed;
}

/** A field's `extensions`, as in `allow('EDITOR', { run: 'id' }, 'paused the run')`. A mutation must name its deed. */
export function allow(needs: Standing, on: Partial<Record<Subject, string>> = {}, deed?: Deed): Declared {
  const [subject, argument] = (Object.entries(on).at(0) ?? []) as [Subject?, string?];
  return { rule: { needs, on: subject && argument ? { subject, argument } : undefined }, deed };
}

/** A deed that is worded from what the mutation returns. */
export function telling<Result>(words: (result: Result) => string): Deed {
  return (_args, result) => words(result as Result);
}
