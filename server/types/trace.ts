import type { Trace } from '../../analyses/index.ts';
import { loadTraces } from '../../prisma/summaries.ts';
import { requireRun } from '../access/lookups.ts';
import { allow } from '../access/rule.ts';
import { builder } from '../builder.ts';
import { RunType } from './run.ts';

const ChainTraceType = builder.objectRef<{ number: number; values: number[] }>('ChainTrace').implement({
  description: "One chain's part of a trace.",
  fields: (t) => ({
    number: t.exposeInt('number', { description: "The chain's number, from 1." }),
    values: t.exposeFloatList('values', { description: 'Its value at each of the draws shown.' }),
  }),
});

const TraceType = builder.objectRef<Trace>('Trace').implement({
  description: 'An evenly thinned history of one free parameter. For every draw, GET /runs/ID/draws.csv.',
  fields: (t) => ({
    group: t.exposeString('group', { nullable: true, description: 'The group, in a comparison.' }),
    parameter: t.exposeString('parameter', { description: 'As the draws name it, such as beta.' }),
    draws: t.exposeIntList('draws', { description: 'The number, from 1, of each kept draw shown.' }),
    chains: t.field({
      type: [ChainTraceType],
      description: 'The values, chain by chain.',
      resolve: ({ chains }) => chains.map((values, index) => ({ number: index + 1, values })),
    }),
  }),
});

builder.objectField(RunType, 'traces', (t) =>
  t.field({
    type: [TraceType],
    description: 'The history of each free parameter, as of its latest result.',
    resolve: ({ id }, _args, { db }) => loadTraces(db, id),
  }),
);

builder.queryField('traces', (t) =>
  t.field({
    extensions: allow('GUEST', { run: 'runId' }),
    type: [TraceType],
    description: "The history of a run's free parameters, or of those of one group or name.",
    args: { runId: t.arg.id({ required: true }), group: t.arg.string(), parameter: t.arg.string() },
    async resolve(_root, { runId, group, parameter }, context) {
      const traces = await loadTraces(context.db, (await requireRun(context, runId)).id);
      return traces.filter(
        (trace) => (!group || trace.group === group) && (!parameter || trace.parameter === parameter),
      );
    },
  }),
);
