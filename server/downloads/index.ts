import type { Response } from 'express';
import { allow, type Rule } from '../access/rule.ts';
import type { Context } from '../context.ts';
import { sendPicture } from '../pictures.ts';
import { sendReport } from '../report.ts';
import { receiveArchive, sendArchive } from './archive.ts';
import { sendChain, sendDraws } from './draws.ts';
import { sendResults } from './results.ts';

export interface Download {
  /** As Express writes it. The rule reads its parameters as it would a field's arguments. */
  readonly path: string;
  /** For a file that is too large for a mutation to take. */
  readonly method?: 'post';
  readonly rule: Rule;
  readonly send: (context: Context, params: Record<string, string>, response: Response) => Promise<void>;
}

const ofRun = allow('GUEST', { run: 'id' }).rule;

/** Every file that the server hands out. */
export const DOWNLOADS: readonly Download[] = [
  { path: '/runs/:id/draws.csv', rule: ofRun, send: (context, { id }, to) => sendDraws(context, id, to) },
  {
    path: '/runs/:id/chains/:number.csv',
    rule: ofRun,
    send: (context, { id, number }, to) => sendChain(context, id, number, to),
  },
  { path: '/runs/:id/results.zip', rule: ofRun, send: (context, { id }, to) => sendResults(context, id, to) },
  { path: '/runs/:id/report.html', rule: ofRun, send: (context, { id }, to) => sendReport(context, id, to) },
  {
    path: '/runs/:id/pictures/:name.png',
    rule: ofRun,
    send: (context, { id, name }, to) => sendPicture(context, id, name, to),
  },
  {
    path: '/projects/:id/archive.zip',
    rule: allow('VIEWER', { project: 'id' }).rule,
    send: (context, { id }, to) => sendArchive(context, id, to),
  },
  {
    path: '/projects/archive.zip',
    method: 'post',
    rule: allow('USER').rule,
    send: (context, _params, to) => receiveArchive(context, to),
  },
];
