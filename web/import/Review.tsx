import { useMemo, useReducer, useState, type ReactNode } from 'react';
import { useMutation, useQuery } from 'urql';
import { useLocation } from 'wouter';
import { describeError } from '../api/client.ts';
import { textOf, type FileInput } from '../api/files.ts';
import { Notice } from '../components/Notice.tsx';
import { CommitInput } from './CommitInput.tsx';
import { toChanges } from './edits/draft.ts';
import { toEntry } from './edits/entry.ts';
import { stepped, UNEDITED } from './edits/history.ts';
import { describeKept, obstacleTo } from './edits/outcome.ts';
import { Cautions, Problem } from './reading/Doubts.tsx';
import { filterColumnIn, plainly } from './reading/remedies.ts';
import { IMPORT_FILES, PREVIEW_IMPORT, type Reader, type Reading } from './reading/requests.ts';
import { Tick } from './reading/Setting.tsx';
import { Sources } from './reading/Sources.tsx';
import { SaveBar } from './SaveBar.tsx';
import { LeaveOutStrays, Workbench } from './workbench/Workbench.tsx';

/** Shows what some files give, lets the user settle and change that, and imports it. */
export function Review({ projectId, files }: { projectId: string; files: FileInput[] }): ReactNode {
  const [, navigate] = useLocation();
  const [reading, change] = useReducer((old: Reading, patch: Reading) => ({ ...old, ...patch }), {
    asFolder: true,
  });
  const variables = useMemo(() => ({ projectId, files, ...reading }), [projectId, files, reading]);
  const [{ data, error, fetching }, retry] = useQuery({ query: PREVIEW_IMPORT, variables });
  const [saving, importFiles] = useMutation(IMPORT_FILES);
  const [history, take] = useReducer(stepped, UNEDITED);
  const [[shownKey, setShownKey], [fileName, setFileName]] = [useState<string>(), useState<string>()];
  const [[yDown, setYDown], [pixelSize, setPixelSize]] = [useState<boolean>(), useState(1)];

  const preview = data?.previewImport;
  // Filed by name, a group or a window outlasts a new reading of the files.
  const entries = useMemo(
    () => preview?.sketches.map((sketch) => toEntry(sketch, sketch.name)) ?? [],
    [preview],
  );
  const shown = entries.find(({ key }) => key === shownKey) ?? entries.at(0);
  const picture = shown && preview?.sketches[shown.position].backdrop;
  const backdrop = useMemo(() => picture && { ...picture, pixelSize }, [picture, pixelSize]);

  if (error) {
    return (
      <Notice tone="problem">
        <p>{plainly(describeError(error))}</p>
        <button className="button small" onClick={() => retry()}>
          Try again
        </button>
      </Notice>
    );
  }
  if (!preview) {
    return (
      <span className="loading" role="status">
        Reading the files…
      </span>
    );
  }

  const { problem, warnings, holdsImages } = preview;
  const used = preview.files.filter(({ name }) => !reading.skip?.includes(name));
  const file =
    preview.files.find(({ name }) => name === fileName) ??
    used.find(({ name }) => problem?.includes(name)) ??
    used.find(({ table, kind }) => table && kind !== 'STUDY_TABLE') ??
    used.at(0);
  const reader: Reader = {
    reading,
    change,
    files: preview.files,
    file,
    filterColumn: filterColumnIn(warnings),
  };
  const name = nameAfter(used.find(({ kind }) => kind !== 'OUTLINE') ?? files[0]);
  const noun = holdsImages ? 'image' : reading.frames ? 'frame' : 'pattern';
  const changes = toChanges(entries, history.drafts);
  const isWindowed = entries.every(({ key }) => history.drafts.get(key)?.window);
  async function submit(form: FormData): Promise<void> {
    const label = {
      name: textOf(form, 'name') ?? name,
      description: textOf(form, 'description'),
      simulated: form.has('simulated'),
    };
    const { data: stored } = await importFiles({ ...variables, ...label, changes, yDown, pixelSize });
    if (stored) navigate(`/datasets/${stored.importFiles.id}`);
  }

  return (
    <div className="review" aria-busy={fetching}>
      {problem && <Problem {...{ problem, reader }} />}
      <Cautions
        warnings={warnings.filter((warning) => !isWindowed || !warning.includes('no window was given'))}
        reader={reader}
      />
      {shown && (
        <Workbench
          title="Preview"
          {...{ projectId, entries, noun, history, take, shown, backdrop }}
          yDown={yDown ?? preview.yDown}
          onShow={({ key }) => setShownKey(key)}
        >
          {!holdsImages && (
            <Tick label="y runs down, as in an image" isOn={yDown ?? preview.yDown} onChange={setYDown} />
          )}
          {!holdsImages && backdrop && (
            <label className="field">
              Size of a pixel, in the points’ unit
              <CommitInput
                type="number"
                step="any"
                value={String(pixelSize)}
                onCommit={(text) => Number(text) > 0 && setPixelSize(Number(text))}
              />
            </label>
          )}
        </Workbench>
      )}
      <Sources reader={reader} onShow={setFileName} />
      <SaveBar
        action={saving.fetching ? 'Importing…' : 'Import'}
        name={name}
        summary={describeKept(entries, history.drafts, noun)}
        obstacle={
          fetching
            ? 'Reading the files…'
            : problem
              ? 'Settle the problem above first.'
              : obstacleTo(entries, history.drafts)
        }
        saving={saving}
        remedy={<LeaveOutStrays {...{ entries, history, take }} />}
        onSave={submit}
      >
        <label className="tick">
          <input type="checkbox" name="simulated" /> These data are simulated
        </label>
      </SaveBar>
    </div>
  );
}

/** Its folder's or zip's, or else its own, without the extension. */
function nameAfter({ name }: { name: string }): string {
  return name
    .split('/')[0]
    .replace(/(?<=.)\.[a-z]\w*$/i, '')
    .slice(0, 200);
}
