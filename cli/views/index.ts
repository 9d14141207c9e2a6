import { calibrateView } from './calibrate.ts';
import { checkView } from './check.ts';
import { classifyView } from './classify.ts';
import { countView } from './count.ts';
import { degradeView } from './degrade.ts';
import { detectView } from './detect.ts';
import { innerRadiusView } from './inner-radius.ts';
import { normaliseView } from './normalise.ts';
import { orientView } from './orient.ts';
import { reconstructView } from './reconstruct.ts';
import { shapesView } from './shapes.ts';
import { simulateView } from './simulate.ts';
import { straussView } from './strauss.ts';
import { summarizeView } from './summarize.ts';
import { textureView } from './texture.ts';
import { trackView } from './track.ts';
import { twoStageView } from './two-stage.ts';
import type { View } from './view.ts';

export const VIEWS: Record<string, View> = {
  summarize: summarizeView,
  simulate: simulateView,
  fit: straussView,
  compare: straussView,
  'two-stage': twoStageView,
  check: checkView,
  classify: classifyView,
  normalise: normaliseView,
  'inner-radius': innerRadiusView,
  degrade: degradeView,
  calibrate: calibrateView,
  reconstruct: reconstructView,
  count: countView,
  track: trackView,
  detect: detectView,
  orient: orientView,
  texture: textureView,
  shapes: shapesView,
};
