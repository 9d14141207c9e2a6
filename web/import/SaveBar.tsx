import { useId, type ReactNode } from 'react';
import type { CombinedError } from 'urql';
import { describeError } from '../api/client.ts';
import { Notice } from '../components/Notice.tsx';
import { Section } from '../components/Section.tsx';
import { plainly } from './reading/remedies.ts';

interface Props {
  readonly action: string;
  readonly name: string;
  readonly description?: string;
  /** What would be stored. */
  readonly summary: string;
  /** Why nothing can be. */
  readonly obstacle?: string;
  readonly remedy?: ReactNode;
  readonly saving: { readonly fetching: boolean; readonly error?: CombinedError };
  readonly onSave: (form: FormData) => Promise<void>;
  readonly onInput?: () => void;
  readonly children?: ReactNode;
}

/** A dataset's name and description, and a bar that stays in sight with the button that stores it. */
export function SaveBar(props: Props): ReactNode {
  const { action, name, description, summary, obstacle, remedy, saving, onSave, onInput, children } = props;
  const formId = useId();
  const isBarred = saving.fetching || obstacle !== undefined;
  return (
    <>
      <Section title="About the dataset">
        <form
          id={formId}
          onInput={onInput}
          onSubmit={(event) => {
            event.preventDefault();
            if (!isBarred) void onSave(new FormData(event.currentTarget));
          }}
        >
          <div className="naming">
            <label className="field">
              Name
              <input name="name" maxLength={200} defaultValue={name} />
            </label>
            <label className="field">
              Description
              <input
                name="description"
                defaultValue={description}
                placeholder="What the data are, and whose"
              />
            </label>
          </div>
          {children}
        </form>
      </Section>
      <div className="save-bar">
        {saving.error && !saving.fetching && (
          <Notice tone="problem">Nothing was stored: {plainly(describeError(saving.error))}</Notice>
        )}
        <span role="status">
          {obstacle ?? summary} {remedy}
        </span>
        <button form={formId} className="button primary" aria-disabled={isBarred}>
          {action}
        </button>
      </div>
    </>
  );
}
