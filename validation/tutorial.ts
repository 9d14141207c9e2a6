import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { withStack } from '../bench/api/stack.ts';
import { PACKAGE_ROOT } from '../cli/package-info.ts';
import type { Finding } from './check.ts';

/** In the tutorial's order, as the later examples read the first one's run. Each must print what its pattern matches. */
const EXAMPLES = [
  {
    language: 'python',
    command: [process.env.STIPPLE_PYTHON ?? 'python3', '-'],
    prints: /converged: True\nBETA: .*/,
  },
  { language: 'r', command: ['Rscript', '-'], prints: /beta\[control\] +\d.*/ },
  { language: 'sh', command: ['sh', '-e'], prints: /"group":"control","r":[\d.]+,"lower":[\d.]+.*/ },
];

/** Runs the scripting tutorial's examples against a new server. It needs R with httr and posterior, curl and jq. */
export async function* checkTutorial(): AsyncGenerator<Finding> {
  const page = readFileSync(join(PACKAGE_ROOT, 'docs/tutorials/scripting.md'), 'utf8');
  yield* await withStack(({ server, token }) =>
    Promise.resolve(
      EXAMPLES.map(({ language, command: [program, ...args], prints }) => {
        const { status, stdout, stderr, error } = spawnSync(program, args, {
          input: new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'm').exec(page)?.[1],
          cwd: PACKAGE_ROOT,
          env: { ...process.env, STIPPLE_SERVER: server, STIPPLE_TOKEN: token },
          encoding: 'utf8',
        });
        const printed = status === 0 ? prints.exec(stdout)?.[0] : undefined;
        return {
          subject: `the example in ${language}`,
          measured: printed?.replaceAll(/\s+/g, ' ') ?? error?.message ?? stderr + stdout,
          expected: 'a result',
          passed: printed !== undefined,
        };
      }),
    ),
  );
}
