import { findBlobs, standsOut, surveyBlobs } from '../../core/detection/blobs.ts';
import { findSpecimen, hideBackground, type Specimen } from '../../core/detection/outline.ts';
import { MIN_SHARPNESS, type Survey } from '../../core/detection/survey.ts';
import { TextureMap } from '../../core/detection/texture-map.ts';
import { InputError } from '../../core/errors.ts';
import { formatWindow } from '../../core/geometry/window-text.ts';
import type { Window } from '../../core/geometry/window.ts';
import { greenShare, planeOf } from '../../core/imaging/channels.ts';
import type { SourceImage } from '../../core/imaging/picture.ts';
import type { Plane } from '../../core/imaging/plane.ts';
import { rounded } from '../../core/numeric/special.ts';
import { frameOf, windowWithin } from '../images/choice.ts';
import { chooseEdges, recordEdges } from '../images/edges.ts';
import { toLists } from '../results.ts';
import { MAX_VORONOI_COUNT, type DetectOptions } from './options.ts';
import type { DetectedImage } from './results.ts';

/** An image is a tiling if elements that are like their neighbours cover this much of it. Blurred noise comes near, so soft edges need more. */
const TILING = 0.4;
const SOFT_TILING = 0.55;
/** Tissue between bundles falls into elements too. Unless edges are this sharp, blobs with so few rivals come first. */
const CRISP = 7;
const PLAIN_BLOBS = 0.3;
/** Between these shares of green pixels, the objects are taken to be plants on other ground. */
const SOME_GREEN = [0.1, 0.9];
const NO_TEXTURE = 'the image has no texture: no small objects stand out from the noise';
const MOTTLE =
  'the image has no texture of objects: its light and dark blobs stand out alike, as in noise or mottle. If they are objects, give --polarity';

type Found = Omit<DetectedImage, 'image' | 'width' | 'height' | 'group' | 'window' | 'outline'>;

export function detectIn(image: SourceImage, options: DetectOptions): DetectedImage {
  const plane = planeOf(image, options.channel);
  const given = windowWithin(image, options.window);
  const specimen = options.outline === 'none' ? undefined : findSpecimen(plane);
  const window = given ?? specimen?.outline ?? frameOf(image);

  const { method } = options;
  const survey =
    method === 'blobs' || (method === 'auto' && specimen) ? undefined : chooseEdges(plane, window, options);
  const found =
    survey && (method !== 'auto' || isTiling(survey, plane, window))
      ? byEdges(plane, window, survey, options)
      : byBlobs(image, plane, window, specimen, options);
  return {
    image: image.name,
    width: image.width,
    height: image.height,
    group: image.group,
    ...found,
    ...(specimen && !given && { outline: toLists(specimen.outline.rings[0]) }),
    window: formatWindow(window),
  };
}

function isTiling({ regularity, coverage, sharpness }: Survey, plane: Plane, window: Window): boolean {
  if (coverage < TILING || regularity < (sharpness >= MIN_SHARPNESS ? TILING : SOFT_TILING)) return false;
  return sharpness >= CRISP || (surveyBlobs(plane, window)?.rivals ?? 1) > PLAIN_BLOBS;
}

function byEdges(plane: Plane, window: Window, survey: Survey, options: DetectOptions): Found {
  if (!surveyBlobs(plane, window) && survey.regularity < TILING) throw new InputError(NO_TEXTURE);
  const map = new TextureMap(plane, window, survey);
  const k1 = options.neighbourhood ?? map.usualNeighbourhood;
  const settings = { channel: options.channel ?? 'contrast', edges: recordEdges(survey, k1, options.link) };
  if (options.method !== 'voronoi') {
    return { ...toLists(map.byNeighbourhood(k1, options.link)), method: 'neighbourhood', ...settings };
  }
  const count = options.count ?? map.byNeighbourhood(k1, options.link).x.length;
  if (count > MAX_VORONOI_COUNT) {
    throw new InputError(
      `voronoi places at most ${MAX_VORONOI_COUNT} points, but there are ${count}; use neighbourhood`,
    );
  }
  return { ...toLists(map.byVoronoi(count)), method: 'voronoi', ...settings };
}

function byBlobs(
  image: SourceImage,
  usual: Plane,
  window: Window,
  specimen: Specimen | undefined,
  options: DetectOptions,
): Found {
  const green = specimen || options.channel ? 0 : greenShare(image);
  const isVegetation = green > SOME_GREEN[0] && green < SOME_GREEN[1];
  const plane = isVegetation ? planeOf(image, 'vegetation') : usual;
  if (specimen?.outline.contains(window.centroid.x, window.centroid.y)) hideBackground(plane, specimen);

  const settings = surveyBlobs(plane, window, {
    polarity: options.polarity ?? (isVegetation || options.channel === 'vegetation' ? 'light' : undefined),
    radius: options.size && options.size / 2,
    threshold: options.threshold,
  });
  if (!settings) {
    const isNarrowed = options.size !== undefined || options.polarity !== undefined;
    throw new InputError(
      isNarrowed ? 'no blob of that size and polarity stands out from the noise' : NO_TEXTURE,
    );
  }
  if (!standsOut(settings)) throw new InputError(MOTTLE);
  const blobs = findBlobs(plane, window, settings);
  return {
    x: blobs.map(({ x }) => x),
    y: blobs.map(({ y }) => y),
    radius: blobs.map(({ radius }) => rounded(radius, 4)),
    contrast: blobs.map(({ contrast }) => rounded(Math.abs(contrast), 4)),
    method: 'blobs',
    channel: isVegetation ? 'vegetation' : (options.channel ?? 'contrast'),
    blobs: { polarity: settings.polarity, size: 2 * settings.radius, threshold: settings.threshold },
  };
}
