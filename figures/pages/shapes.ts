import type { ShapesResult } from '../../analyses/index.ts';
import { shapeFigure, shapeMaps } from '../image/shape-maps.ts';
import type { Outlines } from '../noise/map.ts';
import {
  figuresBlock,
  imageRow,
  pageOf,
  sentencesBlock,
  type FactsBlock,
  type Page,
  type RunState,
} from '../page.ts';
import { traceFigures } from '../traces.ts';
import { annealingTable, describeAnnealing, shapeFindings, shapeSettings } from '../wording/shapes.ts';
import { resultTitle, SETTINGS_NOTE } from './facts.ts';

const TRACE_TITLES: Record<string, string> = { count: 'Shapes', energy: 'Energy' };

export function shapesPage(result: ShapesResult, run: RunState, outlines: Outlines): Page {
  const outline = result.window === null ? [] : outlines(result.window);
  const traces = traceFigures(run.traces).map((figure, k) => ({
    ...figure,
    title: TRACE_TITLES[run.traces[k].parameter] ?? figure.title,
  }));
  return pageOf(
    [
      {
        title: resultTitle(run.provisional),
        blocks: [factsOf(result, run.provisional), ...sentencesBlock('finding', shapeFindings(result))],
      },
      {
        title: 'What was found',
        note: 'The arrangement of least energy that any chain reached. It is an optimum, not a posterior, so it has no intervals.',
        blocks: figuresBlock([shapeFigure(result, outline, run.images)], 'map'),
      },
      {
        title: 'Size and direction',
        note: 'Over the shapes whose centres lie in each cell. Only those that are plainly longer than wide have a direction.',
        blocks: imageRow(shapeMaps(result, run.images)),
      },
      { title: 'How they were found', note: SETTINGS_NOTE, blocks: [shapeSettings(result)] },
      {
        title: 'Diagnostics',
        note: 'Traces show the sweeps after cooling, and level off as a chain settles. The spread between chains is no measure of uncertainty.',
        blocks: [annealingTable(result), ...figuresBlock(traces, 'large')],
      },
    ],
    result.warnings,
  );
}

function factsOf(result: ShapesResult, provisional?: boolean): FactsBlock {
  const text = describeAnnealing(result);
  if (result.converged) return { kind: 'facts', badges: [{ label: 'chains agree', tone: 'good' }], text };
  return { kind: 'facts', badges: provisional ? [] : [{ label: 'not confirmed', tone: 'caution' }], text };
}
