import type { Response } from 'express';
import { pipeline } from 'node:stream/promises';
import { writeZip } from '../../formats/archive/zip.ts';
import type { OutputFile } from '../../formats/output-file.ts';

/** A failure on the way cuts the connection, so that no client takes a part for the whole. */

export function sendStream(response: Response, name: string, parts: AsyncIterable<unknown>): Promise<void> {
  return pipeline(parts, response.attachment(name)).catch(unlessAbandoned);
}

export function sendZip(
  response: Response,
  name: string,
  files: Iterable<OutputFile> | AsyncIterable<OutputFile>,
): Promise<void> {
  return writeZip(files, response.attachment(name)).catch(unlessAbandoned);
}

/** A download that its user cancels is no fault. */
function unlessAbandoned(error: NodeJS.ErrnoException): void {
  if (error.code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
}
