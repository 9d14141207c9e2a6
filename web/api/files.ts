import type { Client } from 'urql';
import { formatCount } from '../../figures/words.ts';
import { describeError } from './client.ts';
import { graphql } from './graphql.ts';

export const UPLOAD_LIMIT = graphql(`
  query UploadLimit {
    maxUploadBytes
  }
`);

export interface FileInput {
  readonly name: string;
  readonly base64: string;
}

/** Bytes, not text: the server works out the encoding. */
function toBase64(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve((reader.result as string).replace(/^data:[^,]*,?/, ''));
    reader.onerror = () =>
      reject(new Error(`${file.name} cannot be read. If it has changed, choose it again.`));
    reader.readAsDataURL(file);
  });
}

export function formatMegabytes(bytes: number): string {
  return `${formatCount(Math.ceil(bytes / 1e6))} MB`;
}

/** Refuses files that the server would, before any is read or sent. `beside` are those that will go with them. */
export async function encodeFiles(
  client: Client,
  files: readonly File[],
  beside: readonly FileInput[] = [],
): Promise<FileInput[]> {
  const { data, error } = await client.query(UPLOAD_LIMIT, {});
  if (!data) throw new Error(error && describeError(error));
  const sizes = [...files.map(({ size }) => size), ...beside.map(({ base64 }) => 0.75 * base64.length)];
  const total = sizes.reduce((sum, size) => sum + size, 0);
  if (total > data.maxUploadBytes) {
    throw new Error(
      `That comes to ${formatMegabytes(total)}, and one upload may hold ${formatMegabytes(data.maxUploadBytes)}, so nothing was sent. ` +
        'Put tables in a zip, which shrinks them, or choose fewer files at a time.',
    );
  }
  return Promise.all(files.map(async (file) => ({ name: file.name, base64: await toBase64(file) })));
}

/** A form's `files`, with its file of true positions if it has one, and that file's name. */
export async function readFiles(
  client: Client,
  form: FormData,
): Promise<{ files: FileInput[]; truth?: string }> {
  const files = await encodeFiles(client, form.getAll('files') as File[]);
  const truthFile = form.get('truth') as File | null;
  if (!truthFile?.name) return { files };
  const [{ name, base64 }] = await encodeFiles(client, [truthFile], files);
  // It may have been chosen among the others too, or be a namesake from another folder.
  const others = files.filter((file) => files.length === 1 || file.name !== name || file.base64 !== base64);
  const truth = others.some((file) => file.name === name) ? `true ${name}` : name;
  return { files: [...others, { name: truth, base64 }], truth };
}

/** What a form's field holds, unless it is blank or absent. */
export function textOf(form: FormData, name: string): string | undefined {
  return (form.get(name) as string | null)?.trim() || undefined;
}

/** The values of `ReadingFields`. */
export function readingOf(form: FormData): { columns?: string[]; decimal?: string; encoding?: string } {
  return {
    columns: textOf(form, 'columns')?.split(','),
    decimal: textOf(form, 'decimal'),
    encoding: textOf(form, 'encoding'),
  };
}
