import { createHash } from 'node:crypto';
import { FORMAT, MANIFEST, VERSION, type Manifest } from './documents.ts';
import { bytesOf, type OutputFile } from '../output-file.ts';

type Heading = Omit<Manifest, 'format' | 'version' | 'files'>;

export function jsonFile(name: string, value: unknown): OutputFile {
  return { name, content: () => `${JSON.stringify(value)}\n` };
}

/** The files of an archive, to be read one after another. The manifest comes last, when the checksums are known. */
export async function* withManifest(
  heading: Heading,
  files: Iterable<OutputFile> | AsyncIterable<OutputFile>,
): AsyncGenerator<OutputFile> {
  const checksums: Manifest['files'] = {};
  async function* hashed(file: OutputFile): AsyncGenerator<Uint8Array> {
    const hash = createHash('sha256');
    for await (const bytes of bytesOf(file)) {
      hash.update(bytes);
      yield bytes;
    }
    checksums[file.name] = hash.digest('hex');
  }

  for await (const file of files) yield { name: file.name, content: () => hashed(file) };
  const manifest: Manifest = { format: FORMAT, version: VERSION, ...heading, files: checksums };
  yield { name: MANIFEST, content: () => `${JSON.stringify(manifest, null, 2)}\n` };
}
