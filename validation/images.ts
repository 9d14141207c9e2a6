import { parse } from 'csv-parse/sync';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { DetectResult, OrientResult } from '../analyses/index.ts';
import { loadPatterns, loadWindow } from '../cli/inputs.ts';
import { fromList, norm, type Points } from '../core/geometry/points.ts';
import { formatWindow, parseWindow } from '../core/geometry/window-text.ts';
import type { Window } from '../core/geometry/window.ts';
import { readImage } from '../formats/image/read.ts';
import { digits, percent, type Finding } from './check.ts';
import { errorOf } from './planes.ts';
import { analyseHere } from './studies.ts';

/** The calibration that comes with OpenCV's chessboard photographs. */
const BOARD_CAMERA = { focal: 535.92, principal: [342.28, 235.57], distortion: [-0.2664, -0.0386, 0.2384] };
/** In pixels: within a bundle, and about a crown's radius. */
const [BUNDLE_REACH, CROWN_REACH] = [5, 20];

/** `folder` holds real images that cannot be shipped: D. Legland's maize section, NEON's OSBS plot, and textures. */
export async function* checkImages(folder?: string): AsyncGenerator<Finding> {
  if (!folder) return console.log('  needs a data folder');
  const run = async <Result>(analysis: string, name: string, options: object = {}): Promise<Result> => {
    const image = await readImage({ name, bytes: readFileSync(join(folder, name)) });
    return analyseHere(analysis, { replicates: [], images: [image], warnings: [] }, options);
  };
  const listed = (name: string): Points => loadPatterns([join(folder, name)], undefined, {}).replicates[0];

  const section = await run<DetectResult>('detect', 'maize/section.tif');
  const outline = loadWindow(join(folder, 'maize/section-outline.csv'), {}).window;
  const overlap = overlapOf(parseWindow(section.images[0].window), outline);
  yield {
    subject: 'maize outline',
    measured: `overlap ${digits(overlap, 3)}`,
    expected: '0.97 or more',
    passed: overlap >= 0.97,
  };
  const [x0, x1, y0, y1] = [120, 340, 120, 340];
  const all = listed('maize/section-bundles.csv');
  const inner = Array.from(all.x, (x, i) => ({ x, y: all.y[i] })).filter(
    ({ x, y }) => x > x0 && x < x1 && y > y0 && y < y1,
  );
  for (const [subject, options, truth] of [
    ['maize bundles (model-labelled)', {}, all],
    ["the same, in its author's outline", { window: formatWindow(outline) }, all],
    [
      'the same, in a close-up with no outline',
      { window: `rect:${x0},${x1},${y0},${y1}`, outline: 'none' },
      fromList(inner),
    ],
  ] as const)
    yield bundleFinding(subject, await run('detect', 'maize/section.tif', options), truth);
  const crowns = score(await run('detect', 'forest/osbs.tif'), listed('forest/osbs-true.csv'), CROWN_REACH);
  console.log(`  OSBS crowns, for which there is no target: ${crowns.text}`);

  const boards = parse<Record<string, string>>(readFileSync(join(folder, 'texture/boards.csv')), {
    columns: true,
  });
  for (const { image, slant, tilt, board } of boards) {
    const error = async (options: object): Promise<number> =>
      errorOf(await run<OrientResult>('orient', `texture/${image}`, options), {
        slant: Number(slant),
        tilt: Number(tilt),
      });
    const errors = [
      await error({ ...BOARD_CAMERA, window: board }),
      await error(BOARD_CAMERA),
      await error({ focal: BOARD_CAMERA.focal, window: board }),
      await error({ ...BOARD_CAMERA, window: board, method: 'composite' }),
    ];
    const [full, whole, pinhole, counted] = errors.map((each) => each.toFixed(1));
    yield {
      subject: image,
      measured: `${full} degrees; no window ${whole}; focal length alone ${pinhole}; composite ${counted}`,
      expected: 'within 5 degrees',
      passed: errors[0] <= 5,
    };
  }
  const { slant, tilt } = await run<OrientResult>('orient', 'texture/brick.png');
  yield {
    subject: 'brick.png',
    measured: `slant ${slant.toFixed(1)}, tilt ${tilt.toFixed(1)}`,
    expected: 'tilt within 15 degrees of 90',
    passed: Math.abs(tilt - 90) <= 15,
  };
}

function bundleFinding(subject: string, found: DetectResult, truth: Points): Finding {
  const { text, recall, precision } = score(found, truth, BUNDLE_REACH);
  return {
    subject,
    measured: text,
    expected: 'recall and precision of 90 % or more',
    passed: Math.min(recall, precision) >= 0.9,
  };
}

/** Pairs the nearest first, one to one. */
function score(
  found: DetectResult,
  truth: Points,
  reach: number,
): { precision: number; recall: number; text: string } {
  const candidates = found.x
    .flatMap((x, i) =>
      Array.from(truth.x, (tx, j) => ({ i, j, distance: norm(x - tx, found.y[i] - truth.y[j]) })),
    )
    .filter(({ distance }) => distance <= reach)
    .sort((a, b) => a.distance - b.distance);
  const pairs: typeof candidates = [];
  for (const next of candidates)
    if (pairs.every(({ i, j }) => i !== next.i && j !== next.j)) pairs.push(next);
  const [precision, recall] = [pairs.length / found.x.length, pairs.length / truth.x.length];
  const text = `${pairs.length} of ${truth.x.length} among ${found.x.length} found: recall ${percent(recall)}, precision ${percent(precision)}`;
  return { precision, recall, text };
}

/** Intersection over union, by pixels. */
function overlapOf(a: Window, b: Window): number {
  let shared = 0;
  for (let y = Math.floor(a.bounds.y0) + 0.5; y < a.bounds.y1; y++) {
    for (let x = Math.floor(a.bounds.x0) + 0.5; x < a.bounds.x1; x++)
      shared += Number(a.contains(x, y) && b.contains(x, y));
  }
  return shared / (a.area + b.area - shared);
}
