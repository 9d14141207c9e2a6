import { useState, type ReactNode } from 'react';
import { useClient } from 'urql';
import { describeError, download } from '../api/client.ts';
import { graphql } from '../api/graphql.ts';
import { Notice } from '../components/Notice.tsx';
import { hasFrames, type LiveRun } from './live-run.ts';

const ACTIONS = [
  {
    label: 'Pause',
    when: ['QUEUED', 'RUNNING'],
    mutation: graphql(`
      mutation Pause($id: ID!) {
        run: pauseRun(id: $id) {
          id
        }
      }
    `),
  },
  {
    label: 'Resume',
    when: ['PAUSED', 'FAILED'],
    mutation: graphql(`
      mutation Resume($id: ID!) {
        run: resumeRun(id: $id) {
          id
        }
      }
    `),
  },
  {
    label: 'Double the draws',
    when: ['COMPLETED'],
    needsDraws: true,
    mutation: graphql(`
      mutation Extend($id: ID!) {
        run: extendRun(id: $id) {
          id
        }
      }
    `),
  },
  {
    label: 'Cancel',
    when: ['QUEUED', 'RUNNING', 'PAUSED'],
    question: 'Stop this run for good? Its work so far is kept, as is any result that it had completed.',
    mutation: graphql(`
      mutation Cancel($id: ID!) {
        run: cancelRun(id: $id) {
          id
        }
      }
    `),
  },
];

interface Props {
  readonly run: LiveRun;
  readonly onChange: () => void;
  /** Further buttons. */
  readonly children?: ReactNode;
}

export function RunActions({ run, onChange, children }: Props): ReactNode {
  const client = useClient();
  const [problem, setProblem] = useState<string>();
  const { id, status, progress } = run;

  async function act({ mutation, question }: (typeof ACTIONS)[number]): Promise<void> {
    if (question && !confirm(question)) return;
    const { error } = await client.mutation(mutation, { id });
    setProblem(error && describeError(error));
    onChange();
  }
  const save = (file: string): void =>
    void download(`/runs/${id}/${file}`, file).catch((error: Error) => setProblem(error.message));

  const hasDraws = progress.chains.length > 0 && !hasFrames(run);
  const offered = ACTIONS.filter(
    ({ when, needsDraws }) => when.includes(status) && (!needsDraws || hasDraws),
  );
  return (
    <div className="actions">
      {offered.map((action) => (
        <button key={action.label} className="button" onClick={() => void act(action)}>
          {action.label}
        </button>
      ))}
      {children}
      {hasDraws && progress.drawsPerChain > 0 && (
        <button className="button" onClick={() => save('draws.csv')}>
          Download draws
        </button>
      )}
      {status === 'COMPLETED' && ['fit', 'compare'].includes(run.analysis) && (
        <button className="button primary" onClick={() => save('report.html')}>
          Download report
        </button>
      )}
      {problem && <Notice tone="problem">{problem}</Notice>}
    </div>
  );
}
