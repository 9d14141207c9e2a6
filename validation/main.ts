import { parseArgs } from 'node:util';
import { checkDoubleMh } from './approximation.ts';
import { checkCalibration } from './calibration.ts';
import type { Check } from './check.ts';
import { checkClassification } from './classification.ts';
import { checkFalsePositives, checkPower } from './error-rates.ts';
import { checkExports } from './exports.ts';
import { checkFiles } from './files.ts';
import { checkForest } from './forest.ts';
import { checkGpu } from './gpu.ts';
import { checkImages } from './images.ts';
import { checkInnerRadius } from './inner-radius.ts';
import { checkLargeStudy } from './large-study.ts';
import { checkMoments } from './moments.ts';
import { checkNoiseEstimates } from './noise-estimates.ts';
import { checkOrientation } from './orientation.ts';
import { checkRealData, checkRecovery, checkSwedishPines } from './posteriors.ts';
import { checkPseudolikelihood } from './pseudolikelihood.ts';
import { checkPriorCounts, checkReconstruction } from './reconstruction.ts';
import { checkShapes } from './shapes.ts';
import { checkTexture } from './texture.ts';
import { checkTracking } from './tracking.ts';
import { checkTutorial } from './tutorial.ts';

const { values, positionals } = parseArgs({ options: { only: { type: 'string' } }, allowPositionals: true });

const CHECKS: Record<string, Check> = {
  moments: checkMoments,
  pines: checkSwedishPines,
  recovery: checkRecovery,
  real: () => checkRealData(positionals.at(0)),
  calibration: checkCalibration,
  'double-mh': checkDoubleMh,
  'false-positives': checkFalsePositives,
  power: checkPower,
  'large-study': checkLargeStudy,
  'inner-radius': checkInnerRadius,
  pseudolikelihood: checkPseudolikelihood,
  classify: checkClassification,
  'noise-estimates': checkNoiseEstimates,
  'prior-counts': checkPriorCounts,
  reconstruction: checkReconstruction,
  tracking: () => checkTracking(positionals.at(0)),
  forest: () => checkForest(positionals.at(0)),
  files: () => checkFiles(positionals.at(0)),
  orientation: checkOrientation,
  images: () => checkImages(positionals.at(0)),
  texture: checkTexture,
  shapes: checkShapes,
  tutorial: checkTutorial,
  exports: checkExports,
  gpu: checkGpu,
};

const chosen = values.only?.split(',') ?? Object.keys(CHECKS);
if (!chosen.every((name) => name in CHECKS)) {
  console.error(`--only takes some of ${Object.keys(CHECKS).join(', ')}`);
  process.exit(2);
}

const counts = { passed: 0, failed: 0 };
for (const name of chosen) {
  console.log(`\n${name}`);
  for await (const { subject, measured, expected, passed } of CHECKS[name]()) {
    console.log(`  ${passed ? 'ok  ' : 'FAIL'}  ${subject.padEnd(46)}  ${measured}  [${expected}]`);
    counts[passed ? 'passed' : 'failed']++;
  }
}
console.log(`\n${counts.passed} passed, ${counts.failed} failed`);
process.exitCode = Number(counts.failed > 0);
