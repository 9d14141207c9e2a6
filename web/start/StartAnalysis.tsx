import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { setParameters, useParameter } from '../api/address.ts';
import { canEdit } from '../api/projects.ts';
import { Pending } from '../components/Notice.tsx';
import { Section } from '../components/Section.tsx';
import { OnlyViewer } from '../project/OnlyViewer.tsx';
import { PROJECT } from '../project/project-query.ts';
import { ANALYSES, type Analysis, type Target } from './declarations.ts';
import { OptionsForm } from './OptionsForm.tsx';

type Props = { readonly inputs: readonly Analysis['input'][] } & (
  | { readonly dataset: Target; readonly projectId?: undefined }
  | { readonly dataset?: undefined; readonly projectId: string }
);

const TITLE = 'Start an analysis';

/** Offers the analyses that take one of `inputs`, in that order of preference. The address's `analysis` names the one on show. */
export function StartAnalysis({ inputs, ...place }: Props): ReactNode {
  const projectId = place.dataset ? place.dataset.projectId : place.projectId;
  const [{ data, error }] = useQuery({ query: ANALYSES });
  const [access] = useQuery({ query: PROJECT, variables: { id: projectId } });
  const chosen = useParameter('analysis');
  if (!data || !access.data) return <Pending error={error ?? access.error} />;
  if (!canEdit(access.data.project)) {
    return (
      <Section title={TITLE}>
        <OnlyViewer projectId={projectId} cannot="start a run" />
      </Section>
    );
  }
  const offered = inputs.flatMap((input) => data.analyses.filter((analysis) => analysis.input === input));
  const analysis = offered.find(({ name }) => name === chosen) ?? offered[0];
  return (
    <Section title={TITLE}>
      {offered.length > 1 && (
        <div className="tabs" role="group" aria-label="Kind of analysis">
          {offered.map(({ name, description }) => (
            <button
              key={name}
              title={description}
              aria-pressed={name === analysis.name}
              onClick={() => setParameters({ analysis: name })}
            >
              {name}
            </button>
          ))}
        </div>
      )}
      <OptionsForm key={analysis.name} analysis={analysis} projectId={projectId} dataset={place.dataset} />
    </Section>
  );
}
