import { Option } from 'commander';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { InputError, messageOf } from '../../core/errors.ts';

export interface ServerFlags {
  readonly server?: string;
  readonly token?: string;
}

export function serverFlags(): Option[] {
  return [
    new Option('--server <url>', 'The Stipple server to use.').env('STIPPLE_SERVER'),
    new Option('--token <token>', 'An API token for it.').env('STIPPLE_TOKEN'),
  ];
}

/** The server could not be reached, or could not answer; asking again later may work. */
export class ServerUnavailable extends Error {}

const USER_FAULTS = ['BAD_USER_INPUT', 'NOT_FOUND', 'WRONG_STATE'];

export function errorFor(code: string | undefined, message: string): Error {
  return USER_FAULTS.includes(code ?? '') ? new InputError(message) : new Error(message);
}

interface Reply {
  readonly data?: unknown;
  readonly errors?: { message: string; extensions?: { code?: string } }[];
}

export class Api {
  private readonly root: string;
  private readonly token: string;

  constructor({ server, token }: ServerFlags) {
    if (!server) throw new InputError('this needs a server: give --server URL, or set STIPPLE_SERVER');
    if (!/^https?:\/\/[^/]/.test(server))
      throw new InputError(`--server must start with http:// or https://, but is "${server}"`);
    if (!token) throw new InputError('the server needs a token: give --token, or set STIPPLE_TOKEN');
    if (!/^[!-~]+$/.test(token.trim()))
      throw new InputError('the token holds a character that no token has; copy it again');
    this.root = server.replace(/(\/graphql)?\/*$/, '');
    this.token = token.trim();
  }

  async request<Data>(query: string, variables: object = {}): Promise<Data> {
    const response = await this.fetch('/graphql', JSON.stringify({ query, variables }));
    return (await this.read(response)).data as Data;
  }

  /** Every node of a root connection, a page at a time. */
  async all<Node>(field: string, selection: string): Promise<Node[]> {
    type Page = { edges: { node: Node }[]; pageInfo: { hasNextPage: boolean; endCursor: string } };
    const query = `query ($after: String) {
      page: ${field}(first: 200, after: $after) { edges { node { ${selection} } } pageInfo { hasNextPage endCursor } } }`;
    const found: Node[] = [];
    for (let page: Page | undefined; !page || page.pageInfo.hasNextPage;) {
      page = (await this.request<{ page: Page }>(query, { after: page?.pageInfo.endCursor })).page;
      found.push(...page.edges.map(({ node }) => node));
    }
    return found;
  }

  async *download(path: string): AsyncGenerator<Uint8Array> {
    const response = await this.fetch(path);
    if (!response.ok) await this.read(response);
    try {
      yield* response.body as unknown as AsyncIterable<Uint8Array>;
    } catch (cause) {
      throw new ServerUnavailable(`the download from ${this.root} was cut short; try again`, { cause });
    }
  }

  /** Posts a file of any size, and waits for as long as the server takes, neither of which `fetch` would do. */
  async upload<Data>(path: string, file: string): Promise<Data> {
    const headers = { authorization: `Bearer ${this.token}`, 'content-length': (await stat(file)).size };
    const { request } = await (this.root.startsWith('https') ? import('node:https') : import('node:http'));
    const reply = await new Promise<IncomingMessage>((resolve, reject) => {
      pipeline(
        createReadStream(file),
        request(this.root + path, { method: 'POST', headers }, resolve).on('error', reject),
      ).catch(reject);
    }).catch((error: unknown) => {
      throw new ServerUnavailable(`cannot reach ${this.root}: ${messageOf(error)}`);
    });
    const response = new Response(await text(reply), { status: reply.statusCode });
    if (!response.ok) await this.read(response);
    return (await response.json()) as Data;
  }

  private async fetch(path: string, body?: string): Promise<Response> {
    const headers = { authorization: `Bearer ${this.token}`, 'content-type': 'application/json' };
    try {
      return await fetch(this.root + path, { method: body === undefined ? 'GET' : 'POST', headers, body });
    } catch (error) {
      throw new ServerUnavailable(`cannot reach ${this.root}: ${messageOf((error as Error).cause ?? error)}`);
    }
  }

  private async read(response: Response): Promise<Reply> {
    const reply = (await response.json().catch(() => ({}))) as Reply;
    const error = reply.errors?.[0];
    const code = error?.extensions?.code;
    if (code === 'UNAUTHENTICATED') throw new Error(`${this.root} does not accept the token`);
    if (error)
      throw code === 'INTERNAL_SERVER_ERROR' || code === 'TOO_MANY_REQUESTS'
        ? new ServerUnavailable(error.message)
        : errorFor(code, error.message);
    if (reply.data === undefined)
      throw new ServerUnavailable(`${this.root} gave no GraphQL reply (HTTP ${response.status})`);
    return reply;
  }
}
