import { useCallback, type ReactNode } from 'react';
import { useClient } from 'urql';
import { Link } from 'wouter';
import { useLoading } from '../api/loading.ts';
import { Notice, Pending } from '../components/Notice.tsx';
import { Section } from '../components/Section.tsx';
import { Table } from '../components/Table.tsx';
import { When } from '../components/When.tsx';
import type { LiveRun } from './live-run.ts';
import { loadOptions } from './options.ts';

export function RunRecord({ run, rerunOfId }: { run: LiveRun; rerunOfId?: string | null }): ReactNode {
  const client = useClient();
  const { id, analysis, createdAt, finishedAt, release, backend, adapters, datasetSha256 } = run;
  const { value: options, problem } = useLoading(
    useCallback(() => loadOptions(client, id, analysis), [client, id, analysis]),
  );
  const facts = {
    'Run id': <code>{id}</code>,
    Repeats: rerunOfId && <Link href={`/runs/${rerunOfId}`}>an earlier run</Link>,
    Started: <When time={createdAt} />,
    Ended: finishedAt && <When time={finishedAt} />,
    Release: release && `${release}, on ${backend}`,
    GPU: adapters.join('; '),
    "The data's SHA-256": datasetSha256 && <code>{datasetSha256}</code>,
  };
  return (
    <Section title="Record" note="All that the result depends on.">
      <dl className="record">
        {Object.entries(facts).map(
          ([name, value]) =>
            value && (
              <div key={name}>
                <dt>{name}</dt>
                <dd>{value}</dd>
              </div>
            ),
        )}
      </dl>
      {problem && <Notice tone="problem">{problem}</Notice>}
      {!options && !problem && <Pending />}
      {options && (
        <Table
          title="Options"
          folded
          header={['Option', 'Value']}
          labelColumns={2}
          rows={[...options].filter(([, value]) => value)}
        />
      )}
    </Section>
  );
}
