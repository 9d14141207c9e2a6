import { useReducer, useState, type ReactNode } from 'react';
import { useMutation } from 'urql';
import { Link, useLocation } from 'wouter';
import { setParameters, useParameter } from '../../api/address.ts';
import { textOf } from '../../api/files.ts';
import { graphql } from '../../api/graphql.ts';
import { canEdit } from '../../api/projects.ts';
import { PendingPage } from '../../components/DeadEnd.tsx';
import { Empty } from '../../components/Empty.tsx';
import { Pending } from '../../components/Notice.tsx';
import { PageHead } from '../../components/PageHead.tsx';
import { describeChanges, toChanges } from '../edits/draft.ts';
import type { Entry } from '../edits/entry.ts';
import { stepped, UNEDITED } from '../edits/history.ts';
import { obstacleTo } from '../edits/outcome.ts';
import { SaveBar } from '../SaveBar.tsx';
import { useUnsavedWarning } from '../unsaved.ts';
import { LeaveOutStrays, Workbench } from '../workbench/Workbench.tsx';
import { useBackdrop, useEntries, useStored, type Stored } from './dataset.ts';
import { NewerVersion } from './Versions.tsx';

const EDIT_DATASET = graphql(`
  mutation EditDataset($id: ID!, $changes: [EntryChangeInput!]!, $name: String, $description: String) {
    editDataset(id: $id, changes: $changes, name: $name, description: $description) {
      id
    }
  }
`);

export function EditPage({ id }: { id: string }): ReactNode {
  const { stored, error } = useStored(id);
  if (!stored) return <PendingPage noun="dataset" error={error} />;
  const [{ name, version }, href] = [stored.dataset, `/datasets/${id}`];
  return (
    <>
      <PageHead title={`Edit ${name}`} parent={{ name: `${name}, version ${version}`, href }}>
        <p className="muted">Saving makes a new version. Version {version} and its runs stay as they are.</p>
      </PageHead>
      {canEdit(stored.project) ? (
        <Loader {...stored} />
      ) : (
        <Empty
          title="You can view this dataset, but not change it"
          action={
            <Link href={href} className="button">
              See the dataset
            </Link>
          }
        >
          An owner of {stored.project.name} can make you an editor.
        </Empty>
      )}
    </>
  );
}

function Loader(stored: Stored): ReactNode {
  const { id, patternCount, imageCount } = stored.dataset;
  const { entries, error } = useEntries(id, patternCount + imageCount);
  return entries ? <Revision {...stored} entries={entries} /> : <Pending error={error} />;
}

function Revision({ entries, ...stored }: Stored & { entries: readonly Entry[] }): ReactNode {
  const { id, projectId, name, description, imageCount, yDown } = stored.dataset;
  const [, navigate] = useLocation();
  const [history, take] = useReducer(stepped, UNEDITED);
  const [isRelabelled, setRelabelled] = useState(false);
  const [saving, editDataset] = useMutation(EDIT_DATASET);
  const shown = entries[Number(useParameter('pattern')) - 1] ?? entries[0];
  const backdrop = useBackdrop(id, shown.position);
  const changes = toChanges(entries, history.drafts);
  const isChanged = changes.length > 0 || isRelabelled;
  useUnsavedWarning(isChanged);

  const noun = imageCount > 0 ? 'image' : stored.isSequence ? 'frame' : 'pattern';
  async function save(form: FormData): Promise<void> {
    const label = { name: textOf(form, 'name'), description: textOf(form, 'description') ?? '' };
    const { data } = await editDataset({ id, changes, ...label });
    if (data) navigate(`/datasets/${data.editDataset.id}`);
  }
  return (
    <div className="review">
      <NewerVersion {...stored} />
      <Workbench
        title={imageCount > 0 ? 'Windows and groups' : 'Points, windows and groups'}
        {...{ projectId, entries, noun, history, take, shown, backdrop }}
        yDown={yDown || imageCount > 0}
        onShow={({ position }) => setParameters({ pattern: String(position + 1) })}
      />
      <SaveBar
        action={saving.fetching ? 'Saving…' : 'Save as a new version'}
        {...{ name, description, saving }}
        summary={describeChanges(changes, noun) || 'Name or description changed'}
        obstacle={isChanged ? obstacleTo(entries, history.drafts) : 'No changes yet.'}
        onInput={() => setRelabelled(true)}
        remedy={<LeaveOutStrays {...{ entries, history, take }} />}
        onSave={save}
      />
    </div>
  );
}
