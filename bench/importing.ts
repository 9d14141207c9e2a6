import { setTimeout as sleep } from 'node:timers/promises';
import seedrandom from 'seedrandom';
import { Api } from '../cli/remote/api.ts';
import { alignColumns } from '../cli/views/view.ts';
import { withStack } from './api/stack.ts';

const COUNT = 1e6;
/** Were the rows read on the server's main thread, another request would wait for nearly all of an import. */
const MAX_WAIT_SHARE = 0.25;

/** Sends a million simulated points through the API, while timing a trivial query. Returns whether that never stalls. */
export function benchImporting(): Promise<boolean> {
  const random = seedrandom('importing');
  const [x, y] = [0, 1].map(() => Array.from({ length: COUNT }, () => Math.round(1e7 * random()) / 1e4));
  const csv = `x,y\n${x.map((value, i) => `${value},${y[i]}`).join('\n')}`;
  const files = [{ name: 'million.csv', base64: Buffer.from(csv).toString('base64') }];

  return withStack(async (stack) => {
    const api = new Api(stack);
    const rows: { name: string; seconds: number; waits: number[] }[] = [];
    async function timed(name: string, query: string, variables: object): Promise<{ id: string }> {
      // Written beforehand and read afterwards, so that this process delays none of the other requests.
      const body = Buffer.from(JSON.stringify({ query, variables }));
      const headers = { authorization: `Bearer ${stack.token}`, 'content-type': 'application/json' };
      const [started, waits] = [performance.now(), [] as number[]];
      let seconds = 0;
      const reply = fetch(`${stack.server}/graphql`, { method: 'POST', headers, body })
        .then((response) => response.blob())
        .finally(() => (seconds = (performance.now() - started) / 1000));
      while (seconds === 0) {
        const asked = performance.now();
        await api.request('{ viewer { id } }');
        waits.push(performance.now() - asked);
        await sleep(20);
      }
      const text = await (await reply).text();
      if (!text.includes(`"pointCount":${COUNT}`)) throw new Error(`${name}: ${text.slice(0, 300)}`);
      rows.push({ name, seconds, waits: waits.sort((a, b) => a - b) });
      return (JSON.parse(text) as { data: { it: { id: string } } }).data.it;
    }

    await api.request('{ viewer { id } }');
    await timed(
      'previewImport',
      'query ($files: [FileInput!]!) { it: previewImport(files: $files) { sketches { pointCount points } } }',
      { files },
    );
    const { id } = await timed(
      'importFiles',
      'mutation ($files: [FileInput!]!) { it: importFiles(name: "f", files: $files) { id pointCount } }',
      { files },
    );
    await timed(
      'importPatterns',
      'mutation ($all: [PatternInput!]!) { it: importPatterns(name: "p", patterns: $all) { pointCount } }',
      { all: [{ window: 'rect:0,1000,0,1000', x, y }] },
    );
    await timed(
      'editDataset',
      'mutation ($id: ID!) { it: editDataset(id: $id, changes: [{ position: 0, window: "hull" }]) { pointCount } }',
      { id },
    );

    const cells = rows.map(({ name, seconds, waits }) => [
      name,
      seconds.toFixed(1),
      ...[waits[waits.length >> 1], Math.max(...waits)].map((wait) => wait.toFixed(0)),
    ]);
    console.log(
      `\n${alignColumns([['A million points', 'seconds', 'others: median ms', 'longest ms'], ...cells])}`,
    );
    return rows.every(({ seconds, waits }) => Math.max(...waits) < MAX_WAIT_SHARE * 1000 * seconds);
  });
}
