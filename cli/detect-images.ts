import {
  checkInput,
  detectionWarnings,
  findAnalysis,
  parseOptions,
  type DetectResult,
} from '../analyses/index.ts';
import { ComputePool } from '../compute/pool.ts';
import { InputError, isInputError, withContext } from '../core/errors.ts';
import { readListedImage } from '../formats/image/dataset.ts';
import { contextOf, type Listed } from '../formats/listing.ts';
import { uniqueNames } from '../formats/paths.ts';
import { ProgressBar } from './progress-bar.ts';

/** What detect gives for all the images as one dataset, but with only one image in memory for each thread. */
export async function detectInEach(
  listed: readonly Listed[],
  settings: Record<string, unknown> | undefined,
  threads: number,
): Promise<DetectResult> {
  const detect = findAnalysis('detect');
  const options = withContext('detect', () => parseOptions(detect, settings)) as { count?: number };
  const names = uniqueNames(listed.map(({ file }) => file.name));
  const pool = new ComputePool(threads);

  const found = await mapInTurns(listed, threads, async (entry, index) => {
    const { warnings, ...image } = await readListedImage(entry);
    const data = { replicates: [], images: [{ ...image, name: names[index] }], warnings: [] };
    try {
      checkInput(detect, data, options);
      return {
        warnings,
        result: (await pool.run('quickResult', [detect.name, data, options])) as DetectResult,
      };
    } catch (error) {
      if (!isInputError(error)) throw error;
      throw new InputError(
        `${contextOf(entry)}${entry.file.name}: ${error.message.replace(`${names[index]}: `, '')}`,
      );
    }
  }).finally(() => pool.close());

  const images = found.flatMap(({ result }) => result.images);
  const warnings = [...found.flatMap((each) => each.warnings), ...detectionWarnings(images, options.count)];
  return { ...found[0].result, images, warnings };
}

/** At most `limit` at a time, and none after one has failed. */
async function mapInTurns<Item, Value>(
  items: readonly Item[],
  limit: number,
  action: (item: Item, index: number) => Promise<Value>,
): Promise<Value[]> {
  const [values, bar] = [[] as Value[], new ProgressBar()];
  let [next, done] = [0, 0];
  async function takeTurns(): Promise<void> {
    for (let index = next++; index < items.length; index = next++, done++) {
      bar.show({ label: 'of the images', fraction: done / items.length });
      values[index] = await action(items[index], index);
    }
  }
  try {
    await Promise.all(Array.from({ length: limit }, takeTurns));
    return values;
  } finally {
    next = items.length;
    bar.clear();
  }
}
