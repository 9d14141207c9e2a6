import { useState, type ReactNode } from 'react';
import { useMutation, useQuery } from 'urql';
import { useLocation } from 'wouter';
import { describeError } from '../api/client.ts';
import { Notice, Pending } from '../components/Notice.tsx';
import { Section } from '../components/Section.tsx';
import { ANALYSES, readOptions, type Analysis, type Option, type Target } from './declarations.ts';
import { FOLDS } from './folds.ts';
import { ImageChoice } from './ImageChoice.tsx';
import { OptionField } from './OptionField.tsx';
import { PatternChoice } from './PatternChoice.tsx';
import { RunChoice } from './RunChoice.tsx';
import { suitedOptions } from './suited.ts';

/** Offers the analyses that take one of `inputs`, in that order of preference. */
export function StartAnalysis({
  dataset,
  inputs,
}: {
  dataset?: Target;
  inputs: readonly Analysis['input'][];
}): ReactNode {
  const [{ data, error }] = useQuery({ query: ANALYSES });
  const [chosen, choose] = useState<string>();
  if (!data) return <Pending error={error} />;
  const offered = inputs.flatMap((input) => data.analyses.filter((analysis) => analysis.input === input));
  const analysis = offered.find(({ name }) => name === chosen) ?? offered[0];
  return (
    <Section title="Start an analysis">
      {offered.length > 1 && (
        <div className="tabs">
          {offered.map(({ name }) => (
            <button key={name} aria-pressed={name === analysis.name} onClick={() => choose(name)}>
              {name}
            </button>
          ))}
        </div>
      )}
      <OptionsForm key={analysis.name} analysis={analysis} dataset={dataset} />
    </Section>
  );
}

/** Built from the analysis's declaration, so a new analysis needs no new form. */
function OptionsForm({ analysis, dataset }: { analysis: Analysis; dataset?: Target }): ReactNode {
  const [, navigate] = useLocation();
  const [variable, argument] = dataset ? ['$datasetId: ID!', 'datasetId: $datasetId'] : ['', ''];
  const [{ fetching, error }, start] = useMutation<{ run: { id: string } }>(
    `mutation Start($options: ${analysis.optionsType}! ${variable}) { run: ${analysis.mutation}(options: $options ${argument}) { id } }`,
  );
  const suited = suitedOptions(analysis, dataset);
  async function submit(form: FormData): Promise<void> {
    const { data } = await start({ datasetId: dataset?.id, options: readOptions(form, suited) });
    if (data) navigate(`/runs/${data.run.id}`);
  }
  const folds = (FOLDS[analysis.name] ?? []).filter(({ options }) =>
    suited.some(({ name }) => options.includes(name)),
  );
  const fields = (isWanted: (name: string) => boolean): ReactNode => (
    <div className="fields">
      {suited
        .filter(({ name }) => isWanted(name))
        .map((option) => (
          <Field key={option.name} option={option} analysis={analysis.name} dataset={dataset} />
        ))}
    </div>
  );
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        void submit(new FormData(event.currentTarget));
      }}
    >
      <p className="muted note">{analysis.description}</p>
      {fields((name) => !folds.some(({ options }) => options.includes(name)))}
      {folds.map(({ title, options }) => (
        // A browser cannot point to a bad value in a closed fold.
        <details key={title} onInvalidCapture={({ currentTarget }) => (currentTarget.open = true)}>
          <summary>{title}</summary>
          {fields((name) => options.includes(name))}
        </details>
      ))}
      {error && <Notice tone="problem">{describeError(error)}</Notice>}
      <button className="button primary" disabled={fetching}>
        Start {analysis.name}
      </button>
    </form>
  );
}

function Field({
  option,
  analysis,
  dataset,
}: {
  option: Option;
  analysis: string;
  dataset?: Target;
}): ReactNode {
  const { name } = option;
  if (name === 'run' || name === 'noise')
    return <RunChoice option={name} analysis={analysis} dataset={dataset} />;
  if (dataset && (name === 'pattern' || name === 'truth'))
    return <PatternChoice option={option} datasetId={dataset.id} />;
  if (dataset && (name === 'image' || name === 'training'))
    return <ImageChoice option={option} images={dataset.images} />;
  return <OptionField option={option} path={name} />;
}
