import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';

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
    regex: `^(\\.\\./)+${other}/${files[other] ? `(?!${files[other]}\\.ts$)` : ''}`,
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
    ignores: TESTS,
    rules: {
      '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', ...(portable ? ['process', 'Buffer'] : [])],
    },
  };
}

export default defineConfig(
  { ignores: ['dist', '.stipple', 'prisma/generated', 'web/graphql-env.d.ts'] },
  js.configs.recommended,
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  { files: TESTS, extends: [tseslint.configs.recommended] },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: TESTS,
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  { files: ['web/**/*.{ts,tsx}'], extends: [reactHooks.configs.flat.recommended] },
  Object.entries(LAYERS).map(layerRules),
);
