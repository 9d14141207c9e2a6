import type { ReactNode } from 'react';
import { useMutation } from 'urql';
import { useLocation } from 'wouter';
import { describeError } from '../api/client.ts';
import { Notice } from '../components/Notice.tsx';
import { readOptions, type Analysis, type Option, type Target } from './declarations.ts';
import { FOLDS } from './folds.ts';
import { ImageChoice } from './ImageChoice.tsx';
import { OptionField } from './OptionField.tsx';
import { PatternChoice } from './PatternChoice.tsx';
import { RunChoice } from './RunChoice.tsx';
import { suitedOptions, withdrawSuggestions } from './suited.ts';

interface Props {
  readonly analysis: Analysis;
  readonly projectId: string;
  readonly dataset?: Target;
}

/** Built from the analysis's declaration, so a new analysis needs no new form. */
export function OptionsForm({ analysis, projectId, dataset }: Props): ReactNode {
  const [, navigate] = useLocation();
  const [{ fetching, error }, start] = useMutation<{ run: { id: string } }>(
    `mutation Start($options: ${analysis.optionsType}!, $id: ID!, $name: String, $backend: BackendChoice) { run: ${analysis.mutation}(options: $options, ${dataset ? 'datasetId' : 'projectId'}: $id, name: $name, backend: $backend) { id } }`,
  );
  const suited = suitedOptions(analysis, dataset);
  async function submit(form: FormData): Promise<void> {
    const name = (form.get('runName') as string).trim() || undefined;
    const backend = form.get('backend');
    const { data } = await start({
      id: dataset?.id ?? projectId,
      name,
      backend,
      options: readOptions(form, suited),
    });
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
      onChange={({ currentTarget, target }) => withdrawSuggestions(currentTarget, target.name)}
      onSubmit={(event) => {
        event.preventDefault();
        if (!fetching) void submit(new FormData(event.currentTarget));
      }}
    >
      <p className="note">
        {analysis.description}{' '}
        {dataset && (
          <span className="muted">
            A field that you leave blank takes its default, or a value that suits the data.
          </span>
        )}
      </p>
      {fields((name) => !folds.some(({ options }) => options.includes(name)))}
      {folds.map(({ title, options }) => (
        // A browser cannot point to a bad value in a closed fold.
        <details key={title} onInvalidCapture={({ currentTarget }) => (currentTarget.open = true)}>
          <summary>{title}</summary>
          {fields((name) => options.includes(name))}
        </details>
      ))}
      {error && <Notice tone="problem">{describeError(error)}</Notice>}
      <div className="start-row">
        <label className="field">
          Run name
          <input
            name="runName"
            maxLength={200}
            placeholder={dataset ? "the dataset's name" : analysis.name}
          />
        </label>
        {analysis.accelerated && (
          <label className="field narrow">
            Compute on
            <select name="backend">
              <option value="CPU">the CPU</option>
              <option value="AUTO">a GPU if there is one</option>
              <option value="GPU">a GPU, and wait for one</option>
            </select>
          </label>
        )}
        <button className="button primary" aria-disabled={fetching}>
          Start {analysis.name}
        </button>
      </div>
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
