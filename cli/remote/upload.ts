import type { Dataset } from '../../analyses/index.ts';
import { InputError } from '../../core/errors.ts';
import { formatWindow } from '../../core/geometry/window-text.ts';
import type { Listing } from '../../formats/listing.ts';
import { MAX_BODY_MEGABYTES } from '../../server/limits.ts';
import type { Api } from './api.ts';

export interface Labels {
  readonly name?: string;
  readonly projectId?: string;
}

const MEGABYTE = 2 ** 20;
/** Base64 takes four bytes for three, and a megabyte is left for the rest of the request. */
const MAX_FILE_MEGABYTES = (3 * MAX_BODY_MEGABYTES) / 4 - 1;

/** Returns the dataset's id. */
export async function uploadPatterns(
  api: Api,
  { replicates, warnings, yDown }: Dataset,
  labels: Labels,
): Promise<string> {
  const patterns = replicates.map(({ name, group, frame, window, x, y }) => ({
    name,
    group,
    frame,
    window,
    x: [...x],
    y: [...y],
  }));
  const { importPatterns } = await api.request<{ importPatterns: { id: string } }>(
    `mutation ($projectId: ID, $name: String!, $patterns: [PatternInput!]!, $warnings: [String!], $yDown: Boolean) {
      importPatterns(projectId: $projectId, name: $name, patterns: $patterns, warnings: $warnings, yDown: $yDown) { id } }`,
    { ...labels, patterns, warnings, yDown },
  );
  return importPatterns.id;
}

export function requireUploadable({ entries }: Listing): void {
  const megabytes = entries.reduce((total, { file }) => total + file.bytes.length, 0) / MEGABYTE;
  if (megabytes <= MAX_FILE_MEGABYTES) return;
  throw new InputError(
    `the images come to ${Math.ceil(megabytes)} MB, and a server takes ${MAX_FILE_MEGABYTES} MB at a time; ` +
      'give fewer, save them compressed, or run without a server',
  );
}

/** Sends the files as they are, which is far less than their pixels. Returns the dataset's id. */
export async function uploadImages(
  api: Api,
  { entries, warnings }: Listing,
  labels: Labels,
): Promise<string> {
  const images = entries.map(({ file, group, window }) => ({
    file: { name: file.name, base64: Buffer.from(file.bytes).toString('base64') },
    group,
    window: window && formatWindow(window),
  }));
  const { importImages } = await api.request<{ importImages: { id: string } }>(
    `mutation ($projectId: ID, $name: String!, $images: [ImageInput!]!, $warnings: [String!]) {
      importImages(projectId: $projectId, name: $name, images: $images, warnings: $warnings) { id } }`,
    { ...labels, images, warnings },
  );
  return importImages.id;
}
