import { Readable, type Writable } from 'node:stream';
import { finished, pipeline } from 'node:stream/promises';
import { ZipFile } from 'yazl';
import { bytesOf, type OutputFile } from '../output-file.ts';

/**
 * One file at a time, no faster than `destination` takes them, and as Zip64 past 4 GB. If a file fails,
 * `destination` is destroyed before the zip's index is written, so that no reader takes the rest for the whole.
 */
export async function writeZip(
  files: Iterable<OutputFile> | AsyncIterable<OutputFile>,
  destination: Writable,
): Promise<void> {
  const zip = new ZipFile();
  const output = zip.outputStream as Readable;
  const closed = new AbortController();
  zip.on('error', (error: Error) => output.destroy(error));

  async function fill(): Promise<void> {
    for await (const file of files) {
      closed.signal.throwIfAborted();
      const source = Readable.from(bytesOf(file), { objectMode: false });
      // Most of the bytes are doubles and PNGs, which no higher level would shrink.
      zip.addReadStream(source, file.name, { compressionLevel: 1 });
      await finished(source, { signal: closed.signal, cleanup: true }).finally(() => source.destroy());
    }
    zip.end();
  }

  const filling = fill().catch((error: Error) => output.destroy(error));
  try {
    await pipeline(output, destination);
  } finally {
    closed.abort();
    await filling;
  }
}
