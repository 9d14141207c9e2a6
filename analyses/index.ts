/** What the outer layers need of the analyses, and of the core through them. */
export { OBSERVED_GROUP, TRUE_GROUP, type Dataset } from '../core/dataset.ts';
export { InputError, isInputError, messageOf, withContext } from '../core/errors.ts';
export { formatWindow } from '../core/geometry/window-text.ts';
export type {
  Analysis,
  ChainDraws,
  Column,
  Draws,
  Job,
  Kept,
  NewFrames,
  Sampler,
  Segment,
} from './analysis.ts';
export { enumConstant, optionsInputName, startMutationName } from './api-names.ts';
export type { CalibrateResult, Estimate } from './calibrate/results.ts';
export { ANALYSES, DECLARED, findAnalysis, runToLookUp, SOURCES } from './catalog.ts';
export type { CheckResult } from './check/check.ts';
export type { ClassifyResult } from './classify/results.ts';
export type { CompareResult } from './compare/compare.ts';
export type { Contrast } from './compare/contrasts.ts';
export type { Individual, Variation } from './compare/individuals.ts';
export type { CountResult } from './count/count.ts';
export { createDataset, datasetSha256, NO_DATA, outlineOf } from './data.ts';
export type { DegradeResult } from './degrade/degrade.ts';
export { detectedDataset } from './detect/dataset.ts';
export { detectionWarnings } from './detect/detect.ts';
export type { DetectedImage, DetectResult } from './detect/results.ts';
export { columnName, joinSegments, tracesOf, type Trace } from './draws.ts';
export type { FitResult } from './fit/fit.ts';
export { FITTED_SOURCE } from './fitted/source.ts';
export type { GroupInnerRadius, InnerRadiusResult } from './inner-radius/results.ts';
export type { NormaliseResult } from './normalise/normalise.ts';
export { MAX_DRAWS, parseOptions, storedOptions } from './options.ts';
export type { OrientResult, PlaneEstimate } from './orient/results.ts';
export type { DifferenceBand, RadialBand } from './predictive/bands.ts';
export type { IntensityMap } from './predictive/intensity-maps.ts';
export type { ModelCheck } from './predictive/model-check.ts';
export { credibilityBandsOf } from './reconstruct/curves.ts';
export type { ReconstructResult } from './reconstruct/results.ts';
export type { Band, Posterior } from './results.ts';
export { objectShapeOf, type EnumShape, type ObjectShape, type Shape, type Slot } from './shape.ts';
export type { ShapeFound, ShapesResult } from './shapes/results.ts';
export type { SimulateResult } from './simulate/results.ts';
export { requireUsableRun, withSource, type Source } from './source.ts';
export { readState } from './stepping.ts';
export { drawCount, firstTarget, nextTarget, type Target } from './stopping.ts';
export { posteriorsOf, type Density, type ParameterPosterior, type Profile } from './strauss/results.ts';
export type { SummarizeResult } from './summarize/summarize.ts';
export type { TextureResult } from './texture/results.ts';
export type { MixtureIntensity, TrackedFrame, TrackResult } from './track/results.ts';
export type { StageFit, TwoStageResult } from './two-stage/results.ts';
export type { Picture, SourceImage } from '../core/imaging/picture.ts';
export { BACKEND_CHOICES, wantsGpu, type BackendChoice } from './backend.ts';
export { checkInput, takesImages } from './input.ts';
