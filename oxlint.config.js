import { builtinModules } from 'node:module';

/** What each layer may import besides itself. `types` are layers it may take only types from. */
const LAYERS = {
  core: { uses: [], portable: true },
  analyses: { uses: ['core'], portable: true },
  formats: { uses: ['core'] },
  figures: { uses: [], types: ['analyses'], portable: true },
  compute: { uses: ['analyses', 'core'] },
  prisma: { uses: [], types: ['analyses'] },
  workflows: { uses: ['compute', 'analyses', 'prisma'] },
  server: { uses: ['prisma', 'analyses', 'formats'], files: { workflows: 'client' } },
  web: { uses: ['figures'], files: { formats: 'csv' }, portable: true },
  cli: { uses: ['core', 'analyses', 'formats', 'figures', 'compute', 'prisma', 'workflows', 'server'] },
};
const FOLDERS = [...Object.keys(LAYERS), 'bench', 'validation', 'testing', 'scripts'];
const TESTS = [
  '**/*.test.ts',
  '**/fixtures/*.ts',
  'testing/**/*.ts',
  'vitest.config.ts',
  'web/vite.config.ts',
];

function layerRules([layer, { uses, types = [], files = {}, portable = false }]) {
  const patterns = FOLDERS.filter((other) => other !== layer && !uses.includes(other)).map((other) => ({
    ...(files[other]
      ? { group: [`**/${other}/**`, `!**/${other}/${files[other]}.ts`] }
      : { regex: `^(\\.\\./)+${other}/` }),
    allowTypeImports: types.includes(other),
    message: `${layer}/ may not depend on this part of ${other}/; see docs/architecture.md.`,
  }));
  if (portable) {
    patterns.push({
      regex: `^(node:|(${builtinModules.join('|')})$)`,
      message: `${layer}/ uses no Node API.`,
    });
  }
  return {
    files: [`${layer}/**/*.{ts,tsx}`],
    excludeFiles: TESTS,
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', ...(portable ? ['process', 'Buffer'] : [])],
    },
  };
}

/** With the category `correctness`, these make up the recommended sets of ESLint, typescript-eslint and React. */
const GENERAL = `
  no-case-declarations no-empty no-fallthrough no-prototype-builtins no-redeclare no-regex-spaces
  no-unexpected-multiline no-useless-assignment preserve-caught-error no-array-constructor`;
const TYPESCRIPT = `
  ban-ts-comment no-empty-object-type no-explicit-any no-namespace no-require-imports
  no-unnecessary-type-constraint no-unsafe-function-type`;
const TYPED = `
  no-misused-promises no-unnecessary-type-assertion no-unsafe-argument no-unsafe-assignment no-unsafe-call
  no-unsafe-enum-comparison no-unsafe-member-access no-unsafe-return only-throw-error
  prefer-promise-reject-errors require-await restrict-plus-operands no-non-null-assertion`;
const REACT = `
  rules-of-hooks unsupported-syntax`;

const errors = (names, plugin = '') =>
  Object.fromEntries(
    names
      .trim()
      .split(/\s+/)
      .map((name) => [plugin + name, 'error']),
  );

export default {
  ignorePatterns: ['dist', '.stipple', 'prisma/generated', 'core/simd/generated', 'web/graphql-env.d.ts'],
  plugins: ['typescript', 'react'],
  options: { typeAware: true },
  categories: { correctness: 'error' },
  rules: {
    ...errors(GENERAL),
    ...errors(TYPESCRIPT, 'typescript/'),
    'no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    // Text is spread to cut it between code points, `void` keeps an arrow from returning, and callers may be untyped.
    'typescript/no-misused-spread': 'off',
    'typescript/no-meaningless-void-operator': 'off',
    'typescript/no-useless-default-assignment': 'off',
  },
  overrides: [
    { files: ['**/*.js'], env: { node: true }, rules: errors('no-undef') },
    {
      files: ['**/*.{ts,tsx}'],
      excludeFiles: TESTS,
      rules: {
        ...errors(TYPED, 'typescript/'),
        'typescript/explicit-function-return-type': ['error', { allowExpressions: true }],
        'typescript/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
      },
    },
    {
      // These need types, which tests do not declare.
      files: TESTS,
      rules: {
        'typescript/no-base-to-string': 'off',
        'typescript/require-array-sort-compare': 'off',
        'typescript/restrict-template-expressions': 'off',
        'typescript/unbound-method': 'off',
      },
    },
    { files: ['web/**/*.{ts,tsx}'], rules: errors(REACT, 'react/') },
    ...Object.entries(LAYERS).map(layerRules),
  ],
};
