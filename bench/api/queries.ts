const ofRun = (selection: string): string => `query ($runId: ID!) { ${selection} }`;
const CURVES = 'r observed median pointwise { lower upper } simultaneous { lower upper }';
const POSTERIOR = '{ mean q025 q975 rhat essBulk }';

/** The first is the yardstick. The others ask for all that a table or a figure shows. */
export const QUERIES = {
  trivial: '{ viewer { id } }',
  'comparison: groups and contrasts': ofRun(`genotypeComparison(runId: $runId) {
    model exact converged warnings
    groups { name patterns points parameters { beta ${POSTERIOR} gamma ${POSTERIOR} radius ${POSTERIOR} } }
    contrasts { a b parameter mean q025 q975 probabilityGreater } }`),
  'comparison: contrasts and all difference bands': ofRun(`genotypeComparison(runId: $runId) {
    contrasts { a b parameter mean q025 q975 probabilityGreater }
    differenceBands { a b function excludesZero ${CURVES} } }`),
  'bands: L of every group': ofRun(`credibilityBands(runId: $runId, function: L) { group ${CURVES} }`),
  'bands: all': ofRun(`credibilityBands(runId: $runId) { group function ${CURVES} }`),
};

export const LISTS = {
  runs: `query ($first: Int) { runs(first: $first) { edges { node {
    name status queuePlace createdBy { name } project { name role chainLimit } pictures { name }
    progress { fraction secondsLeft chains { iteration } } dataset { name groups { name pointCount } } } } } }`,
  datasets: `query ($first: Int) { datasets(first: $first) { edges { node {
    name groups { name pointCount } patterns(first: 3) { edges { node { name group x y } } } } } } }`,
};
