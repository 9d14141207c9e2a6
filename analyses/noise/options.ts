import { z } from 'zod';
import { InputError } from '../../core/errors.ts';
import { NO_NOISE, NOISE_PARAMETERS, withVector, type Noise, type Trend } from '../../core/noise/model.ts';
import { suppliedByHost, writtenAs } from '../shape.ts';
import { noiseValues } from './model.ts';
import { calibration } from './source.ts';

/** With a notation, a list of formulas is a repeated flag, as a formula may hold commas. */
export const formula = writtenAs(z.string().trim().min(1).max(1000), {
  placeholder: 'formula',
  parse: (text) => text,
});

/** The options of an analysis that is told a detector's errors. Values given one by one replace the calibration's. */
export const noiseOptions = z.strictObject({
  noise: z
    .string()
    .min(1)
    .optional()
    .describe(
      'A finished calibrate run: its id, or on the command line also its JSON or the folder that --out wrote.',
    ),
  calibration: suppliedByHost(calibration)
    .optional()
    .describe('What is taken from that run, which may be given in its place.'),
  ...noiseValues.partial().shape,
  detectionTrend: formula
    .optional()
    .describe('A formula in x and y that is added to the log odds of detection.'),
  ghostTrend: formula.optional().describe('A formula in x and y that is added to the log of the ghost rate.'),
});
export type NoiseOptions = z.infer<typeof noiseOptions>;

export function noiseOf(options: NoiseOptions): Noise {
  const { calibration, detectionTrend, ghostTrend } = options;
  const given = [...NOISE_PARAMETERS.map((name) => options[name]), detectionTrend, ghostTrend];
  if (!calibration && given.every((value) => value === undefined)) {
    throw new InputError(
      "noise is required: name the result of calibrate, or give the detector's p, lambda and sigma1",
    );
  }
  const base: Noise = calibration ?? { ...NO_NOISE, sigma2: options.sigma1 ?? 0 };
  const values = withVector(
    NO_NOISE,
    NOISE_PARAMETERS.map((name) => options[name] ?? base[name]),
  );
  if (values.nu > 0 && values.tau === 0) throw new InputError('tau must be above 0, as nu is');
  const trendsOf = (rate: Trend['rate'], term: string | undefined): Trend[] =>
    term === undefined
      ? base.trends.filter((trend) => trend.rate === rate)
      : [{ rate, term, centre: 0, spread: 0, coefficient: 1 }];
  return { ...values, trends: [...trendsOf('detection', detectionTrend), ...trendsOf('ghosts', ghostTrend)] };
}
