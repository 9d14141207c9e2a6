import { TRUE_GROUP, type Dataset } from '../analyses/index.ts';
import { tracked } from '../validation/scenes.ts';

/** The CPU seconds of one whole analysis, as a mean of `repeats`. The truth is left out, as it would be scored. */
export function trackingSeconds(data: Dataset, options: object, repeats: number): number {
  const detections = { ...data, replicates: data.replicates.filter(({ group }) => group !== TRUE_GROUP) };
  const before = process.cpuUsage();
  for (let k = 0; k < repeats; k++) tracked(detections, options);
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6 / repeats;
}
