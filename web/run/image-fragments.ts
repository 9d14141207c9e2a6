import { graphql } from '../api/graphql.ts';
import { POSTERIOR, SAMPLED } from './model-fragments.ts';

// Fields of one name must agree in type across a union: hence the aliases.

const EDGES = 'edges { smoothing median edgeThreshold neighbourhood link }';
const PLANE = 'slant slantInterval tilt tiltInterval normal';
const CAMERA = 'camera { focal fov source principal distortion }';

export const DETECT = graphql(`fragment DetectParts on DetectResult {
  pixelSize warnings
  images {
    image width height group x y contrast window method channel ${EDGES}
    radii: radius
    outline { x y }
    blobs { polarity size threshold }
  }
}`);

export const ORIENT = graphql(
  `fragment OrientParts on OrientResult {
    orientMethod: method
    imageName: image
    imageWidth: width
    imageHeight: height
    chainsExact: exact
    chainsConverged: converged
    chainCount: chains
    chainDraws: drawsPerChain
    chainSeed: seed
    window yDown warnings ${PLANE} ${CAMERA}
    estimates { method count ${PLANE} }
    elements: points { x y }
    areas { x y area recession planeArea used sizes sd }
    sensitivity { neighbourhood count slant tilt }
    check { simulations q025 median q975 pValue }
    packing { x y radius eta1 eta2 }
    planePosteriors: parameters {
      slant { ...PosteriorParts } tilt { ...PosteriorParts }
      beta { ...PosteriorParts } gamma { ...PosteriorParts } radius { ...PosteriorParts }
    }
  }`,
  [POSTERIOR],
);

export const TEXTURE = graphql(
  `fragment TextureParts on TextureResult {
    image width height training atomSize pixelsPerSample rotationPeriod x y scaleX scaleY rotation shear
    coverage correlation detailCorrelation disagreement noOrientationReason ${CAMERA} ${SAMPLED}
    atoms { x y turn }
    warpMaps: maps { x0 x1 y0 y1 columns rows coverage scaleX scaleY rotation shear scatter }
    orientation { misfit ${PLANE} }
    tiles {
      x0 x1 y0 y1 correlation converged
      count { ...PosteriorParts } size { ...PosteriorParts } residualSd { ...PosteriorParts }
    }
  }`,
  [POSTERIOR],
);

export const SHAPES = graphql(`fragment ShapesParts on ShapesResult {
  givenWindow: window
  shapeCount: count
  image width height networkLength energy ${SAMPLED}
  shapeCounts: counts { circle rectangle band line }
  shapes { kind x y radius length width angle energy cut }
  shapeMaps: maps { x y count size angle coherence }
  annealings { count networkLength energy }
  settings {
    channel polarity kinds minRadius maxRadius maxLength threshold overlap attraction alignment
    reduction noise candidates
  }
}`);
