import { InputError, withContext } from '../core/errors.ts';

/**
 * A kind of earlier run that an analysis builds on. The command line or the server looks up the run that `option`
 * names and fills in `field` before anything else, so the new run holds all that it depends on.
 */
export interface Source {
  readonly option: string;
  readonly field: string;
  readonly analyses: readonly string[];
  /** What goes in `field`, from a result that may be damaged or another analysis's. */
  extract(result: Record<string, unknown>): unknown;
}

/** Comes before fetching a stored run's result, which for another analysis may be huge. */
export function requireUsableRun(
  { option, analyses }: Source,
  { analysis, status }: { analysis: string; status: string },
): void {
  if (!analyses.includes(analysis))
    throw new InputError(`${option}: this is a run of ${analysis}, not of ${analyses.join(' or ')}`);
  if (status !== 'COMPLETED')
    throw new InputError(`${option}: the run is ${status.toLowerCase()}, not completed`);
}

/** `result` is that run's, or its state as `runs show` prints it until there is one. */
export function withSource<Options>(source: Source, options: Options, result: unknown): Options {
  const fields = (result ?? {}) as Record<string, unknown>;
  const { analysis, status } = fields;
  if (typeof analysis === 'string' && typeof status === 'string')
    requireUsableRun(source, { analysis, status: status.toUpperCase() });
  return { ...options, [source.field]: withContext(source.option, () => source.extract(fields)) };
}
