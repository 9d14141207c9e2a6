import { InputError, messageOf, readState, withContext, type Analysis } from '../../analyses/index.ts';
import type { ArchivedRun } from '../../formats/archive/documents.ts';
import { conforming } from '../../formats/json.ts';

/** Checksums show that an archive is as it was written. These checks show that what was written is a run. */

export function checkRun(analysis: Analysis, run: ArchivedRun): void {
  const { status, summary, warmup, target, forecast, chains } = run;
  withContext('options', () => conforming(analysis.options, run.options));
  if ((run.datasetId === null) !== (analysis.input === 'nothing'))
    throw new InputError(`a run of ${analysis.name} ${run.datasetId ? 'takes no' : 'needs a'} dataset`);
  if (status === 'COMPLETED' && !summary?.final)
    throw new InputError('it is completed, but has no final result');
  if (chains.length === 0) return;
  if (target <= warmup || forecast === 0) throw new InputError('its chains have no draws to reach');

  const drawBytes = Float64Array.BYTES_PER_ELEMENT * columnCount(analysis, run);
  for (const [index, { iteration, segments }] of chains.entries()) {
    const [found, expected] = [
      segments.reduce((total, { drawCount }) => total + drawCount, 0),
      Math.max(0, iteration - warmup),
    ];
    if (found !== expected)
      throw new InputError(`chain ${index + 1} has ${found} draws, but should have ${expected}`);
    if (segments.some(({ drawCount, columnBytes }) => columnBytes !== drawCount * drawBytes))
      throw new InputError(`the draws of chain ${index + 1} do not have the columns of its plan`);
  }
}

export function checkCheckpoint(state: Uint8Array, iteration: number): void {
  const found = blamingInput(() => readState(state).iteration, messageOf);
  if (found !== iteration) throw new InputError(`it is at iteration ${found}, but should be at ${iteration}`);
}

function columnCount({ name, sampler }: Analysis, { planned, chains }: ArchivedRun): number {
  if (!sampler) throw new InputError(`a run of ${name} has no chains`);
  if (planned)
    return blamingInput(
      () => sampler.columns(planned.plan).length,
      () => `its plan is not one of ${name}`,
    );
  if (chains.some(({ iteration }) => iteration > 0))
    throw new InputError('its chains have started, but it has no plan');
  return 0;
}

/** What would be Stipple's own fault in a stored run is here the archive's. */
function blamingInput<T>(read: () => T, explain: (error: unknown) => string): T {
  try {
    return read();
  } catch (error) {
    throw new InputError(explain(error));
  }
}
