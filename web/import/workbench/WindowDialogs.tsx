import { useState, type ReactNode } from 'react';
import { CombinedError, useClient, type Client } from 'urql';
import { boxOf } from '../../../figures/pattern.ts';
import { encodeFiles, textOf } from '../../api/files.ts';
import { graphql } from '../../api/graphql.ts';
import { FormDialog } from '../../components/Dialog.tsx';
import type { Region } from '../edits/entry.ts';
import { plainly } from '../reading/remedies.ts';
import { traceWindow } from './trace-window.ts';

const WINDOW_OF_FILE = graphql(`
  query WindowOfFile($projectId: ID!, $file: FileInput!, $regions: [String!]) {
    windowOfFile(projectId: $projectId, file: $file, regions: $regions)
  }
`);

const SHAPES = {
  rect: ['Least x', 'Greatest x', 'Least y', 'Greatest y'],
  disc: ['Centre x', 'Centre y', 'Radius'],
};

interface Props {
  readonly onChoose: (region: Region) => void;
  readonly onClose: () => void;
}

async function chooseText(
  client: Client,
  text: string,
  onChoose: Props['onChoose'],
): Promise<{ error?: CombinedError }> {
  const { region, error } = await traceWindow(client, text);
  if (region) onChoose(region);
  return { error };
}

export function SidesDialog({ current, onChoose, onClose }: Props & { current: Region }): ReactNode {
  const client = useClient();
  const [kind, numbers] = current.text.split(':');
  const [shape, setShape] = useState<keyof typeof SHAPES>(kind === 'disc' ? 'disc' : 'rect');
  const { x0, x1, y0, y1 } = boxOf(current.rings);
  const around = { rect: [x0, x1, y0, y1], disc: [(x0 + x1) / 2, (y0 + y1) / 2, (x1 - x0) / 2] };
  const values = kind === shape ? numbers.split(',') : around[shape];
  return (
    <FormDialog
      title="Type the window"
      action="Set the window"
      onSubmit={(form) =>
        chooseText(client, `${shape}:${(form.getAll('value') as string[]).join()}`, onChoose)
      }
      onClose={onClose}
    >
      <div className="fields pairs">
        <label className="field wide">
          Shape
          <select value={shape} onChange={({ target }) => setShape(target.value as typeof shape)}>
            <option value="rect">Rectangle</option>
            <option value="disc">Disc</option>
          </select>
        </label>
        {SHAPES[shape].map((label, k) => (
          <label key={label} className="field">
            {label}
            <input name="value" type="number" step="any" defaultValue={values[k]} required />
          </label>
        ))}
      </div>
    </FormDialog>
  );
}

export function OutlineDialog({ projectId, onChoose, onClose }: Props & { projectId: string }): ReactNode {
  const client = useClient();
  async function submit(form: FormData): Promise<{ error?: CombinedError }> {
    const [file] = await encodeFiles(client, [form.get('file') as File]);
    const regions = textOf(form, 'regions')?.split(/\s*,\s*/);
    const { data, error } = await client.query(WINDOW_OF_FILE, { projectId, file, regions });
    if (data) return chooseText(client, data.windowOfFile, onChoose);
    return error?.graphQLErrors.length ? refusal(error.graphQLErrors[0]) : { error };
  }
  return (
    <FormDialog
      title="Read the window from a file"
      action="Set the window"
      onSubmit={(form) => submit(form).catch(refusal)}
      onClose={onClose}
    >
      <label className="field">
        Outline
        <input name="file" type="file" required />
        <small>A table of its corners, an ImageJ .roi, GeoJSON or WKT, in the same unit as the points.</small>
      </label>
      <label className="field">
        Which outlines
        <input name="regions" />
        <small>Only if the file holds several: their names or positions, with commas between.</small>
      </label>
    </FormDialog>
  );
}

function refusal({ message }: Error): { error: CombinedError } {
  return { error: new CombinedError({ graphQLErrors: [plainly(message)] }) };
}
