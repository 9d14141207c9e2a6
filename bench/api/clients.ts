import { Agent, request } from 'node:http';
import type { Stack } from './stack.ts';

export interface Timing {
  readonly milliseconds: number;
  readonly bytes: number;
}

/** Clients that each hold a connection, and ask again as soon as they are answered. */
export class Clients {
  // Not fetch, which would take as much of the shared processors as the server's answer does.
  private readonly agent = new Agent({ keepAlive: true });

  constructor(
    private readonly stack: Stack,
    private readonly count: number,
  ) {}

  /** Sends the query once for each run. */
  async ask(query: string, runIds: readonly string[]): Promise<Timing[]> {
    const [waiting, timings] = [[...runIds], [] as Timing[]];
    const client = async (): Promise<void> => {
      for (let runId = waiting.pop(); runId; runId = waiting.pop())
        timings.push(await this.post(JSON.stringify({ query, variables: { runId } })));
    };
    await Promise.all(Array.from({ length: this.count }, client));
    return timings;
  }

  close(): void {
    this.agent.destroy();
  }

  private post(body: string): Promise<Timing> {
    const headers = { authorization: `Bearer ${this.stack.token}`, 'content-type': 'application/json' };
    const started = performance.now();
    return new Promise((resolve, reject) => {
      const chunks: Buffer[] = [];
      request(`${this.stack.server}/graphql`, { method: 'POST', agent: this.agent, headers }, (response) => {
        response.on('data', (chunk: Buffer) => chunks.push(chunk)).on('error', reject);
        response.on('end', () => {
          const [milliseconds, reply] = [performance.now() - started, Buffer.concat(chunks)];
          // Errors come before data, and an empty answer would be quick for the wrong reason.
          const start = reply.toString('utf8', 0, 300);
          if (/^\{"data":\{"\w+":\[?\{/.test(start)) resolve({ milliseconds, bytes: reply.length });
          else reject(new Error(`the server answered ${start}`));
        });
      })
        .on('error', reject)
        .end(body);
    });
  }
}
