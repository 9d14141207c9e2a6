import { builder } from '../builder.ts';
import { standing } from './progress.ts';
import { RunType } from './run.ts';

export const BackendChoiceType = builder.enumType('BackendChoice', {
  description:
    'What a run asks to be computed on. It is settled at submission, and the run then keeps its `backend`.',
  values: {
    CPU: { value: 'cpu', description: "Any worker's threads." },
    GPU: {
      value: 'gpu',
      description: 'A worker with a GPU, even a software one. The run waits until there is one.',
    },
    AUTO: {
      value: 'auto',
      description: 'A hardware GPU if a worker has one and the analysis has work for it; otherwise the CPU.',
    },
  } as const,
});

const AwaitedType = builder.enumType('AwaitedWorker', {
  description: 'A kind of worker that a run needs.',
  values: {
    GPU: { value: 'gpu', description: 'One that was started with `--gpu`.' },
    HARDWARE_GPU: {
      value: 'hardware-gpu',
      description: 'Such a worker whose adapter is not a software one.',
    },
  } as const,
});

builder.objectFields(RunType, (t) => ({
  requestedBackend: t.expose('requestedBackend', {
    type: BackendChoiceType,
    description: 'What it asked for.',
  }),
  adapters: t.exposeStringList('adapters', { description: 'Every GPU adapter that has computed for it.' }),
  waitingFor: t.field({
    type: AwaitedType,
    nullable: true,
    description:
      "The kind of worker that it needs, while none is alive; otherwise null. Meanwhile it holds none of its project's slots.",
    async resolve(run, _args, { db }) {
      const found = await standing(db, run);
      return found?.stranded && found.needs !== 'cpu' ? found.needs : null;
    },
  }),
}));
