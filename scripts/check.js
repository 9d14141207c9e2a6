// Does the work of `tsc` and `eslint` for one project, `.` or `web`, on one program, so that types are worked out once.
import { ESLint } from 'eslint';
import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from './tools.js';

function reportTypeErrors(diagnostics) {
  const host = {
    getCanonicalFileName: (name) => name,
    getCurrentDirectory: () => ROOT,
    getNewLine: () => '\n',
  };
  process.stdout.write(ts.formatDiagnostics(diagnostics, host));
  if (diagnostics.length > 0) process.exitCode = 1;
}

function programOf(folder) {
  const config = ts.getParsedCommandLineOfConfigFile(
    join(ROOT, folder, 'tsconfig.json'),
    { noEmit: true },
    { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (diagnostic) => reportTypeErrors([diagnostic]) },
  );
  if (!config) process.exit(1);
  return ts.createProgram({
    rootNames: config.fileNames,
    options: config.options,
    configFileParsingDiagnostics: ts.getConfigFileParsingDiagnostics(config),
  });
}

async function lint(folder, program) {
  const eslint = new ESLint({
    cwd: ROOT,
    ignorePatterns: folder === '.' ? ['web'] : [],
    overrideConfig: {
      files: [(path) => program.getSourceFile(path) !== undefined],
      languageOptions: { parserOptions: { projectService: false, programs: [program] } },
    },
  });
  const results = await eslint.lintFiles(folder);
  const formatter = await eslint.loadFormatter();
  process.stdout.write(await formatter.format(results));
  if (results.some(({ errorCount }) => errorCount > 0)) process.exitCode = 1;
}

const [folder = '.'] = process.argv.slice(2);
const program = programOf(folder);
reportTypeErrors(ts.getPreEmitDiagnostics(program));
await lint(folder, program);
