import { Option } from 'commander';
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

  async *download(path: string): AsyncGenerator<Uint8Array> {
    const response = await this.fetch(path);
    if (!response.ok) await this.read(response);
    yield* response.body as unknown as AsyncIterable<Uint8Array>;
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
