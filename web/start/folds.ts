/** Options that a long form shows only on request. Any that is not listed stays in view. */
export interface Fold {
  readonly title: string;
  readonly options: readonly string[];
}

const TRENDS = ['detectionTrend', 'ghostTrend'];
const SCHEDULE = ['chains', 'warmup', 'draws', 'maxDraws', 'seed'];
const EDGES = ['smoothing', 'median', 'edgeThreshold', 'neighbourhood', 'link'];
const LENS = { title: 'Principal point and distortion', options: ['principal', 'distortion'] };
const STRAUSS = [
  { title: 'Priors and fixed values', options: ['prior', 'fix', 'variation', 'rings', 'focal'] },
  {
    title: 'Sampling and output',
    options: ['method', 'correction', 'sweeps', 'functions', 'predictions', ...SCHEDULE],
  },
];

export const FOLDS: Partial<Record<string, readonly Fold[]>> = {
  fit: STRAUSS,
  compare: STRAUSS,
  'two-stage': STRAUSS,
  simulate: [
    { title: 'From a fitted run', options: ['run', 'group'] },
    { title: 'Other processes', options: ['process', 'scaling', 'intensity', 'maxIntensity', 'points'] },
    { title: 'Sampling and output', options: ['method', 'sweeps', 'stats', 'seed'] },
  ],
  degrade: [{ title: 'Clustered ghosts, and rates that vary in space', options: ['nu', 'tau', ...TRENDS] }],
  calibrate: [
    { title: 'Fixed values, trends and other details', options: ['fix', ...TRENDS, 'boundary', 'terms'] },
    { title: 'Chains, for the method chain', options: SCHEDULE },
  ],
  reconstruct: [
    {
      title: "Type the detector's errors, or change the calibration's",
      options: [
        'p',
        'lambda',
        'mu1',
        'mu2',
        'sigma1',
        'sigma2',
        'rho',
        'nu',
        'tau',
        ...TRENDS,
        'boundary',
        'noiseUncertainty',
      ],
    },
    { title: 'Details of the prior', options: ['beta', 'gamma', 'radius', 'interaction'] },
    { title: 'Sampling and output', options: ['method', 'functions', 'patterns', ...SCHEDULE] },
  ],
  track: [
    {
      title: 'How objects come and go',
      options: ['survival', 'birth', 'initial', 'spawn', 'spawnSd'],
    },
    { title: 'Time between frames, and skipped frames', options: ['frameStep', 'gaps'] },
    { title: 'Rates that vary in space', options: ['detectionTrend', 'clutterTrend'] },
    {
      title: 'The filter and its scores',
      options: ['filter', 'particles', 'prune', 'merge', 'gate', 'cutoff', 'order', 'seed'],
    },
  ],
  detect: [
    { title: 'Colour, and which blobs to keep', options: ['channel', 'polarity', 'size', 'threshold'] },
    { title: 'Edges, for the methods neighbourhood and voronoi', options: [...EDGES, 'count'] },
  ],
  orient: [
    LENS,
    { title: 'How elements are found', options: ['channel', ...EDGES] },
    {
      title: 'The check, and chains for the method exchange',
      options: ['simulations', 'sweeps', ...SCHEDULE],
    },
  ],
  texture: [
    LENS,
    { title: 'Atoms, repulsion and tiles', options: ['atomSize', 'repulsion', 'tiles'] },
    { title: 'Chains', options: SCHEDULE },
  ],
  shapes: [
    { title: 'Colour and sizes', options: ['channel', 'polarity', 'minRadius', 'maxRadius', 'maxLength'] },
    { title: 'Weights of the energy', options: ['threshold', 'overlap', 'attraction', 'alignment'] },
    { title: 'Annealing', options: SCHEDULE },
  ],
};
