import type { z } from 'zod';
import { InputError, withContext } from '../../core/errors.ts';
import { conforming, parseJson } from '../json.ts';
import { MANIFEST, manifestDocument, manifestHeader, VERSION, type Manifest } from './documents.ts';
import { damaged, ZippedFiles, type Take } from './zipped-files.ts';

/** A project's archive whose every file has matched its checksum. What the files say is still to be checked. */
export interface Archive {
  readonly manifest: Manifest;
  /** Such as `runs/1` and `runs/2`, oldest first. */
  folders(kind: 'datasets' | 'runs'): string[];
  document<T>(name: string, schema: z.ZodType<T>): Promise<T>;
  /** `read` takes the `byteCount` bytes that the file must have. One that would be empty need not exist. */
  binary<T>(name: string, byteCount: number, read: (take: Take) => Promise<T>): Promise<T>;
}

export async function withArchive<T>(path: string, use: (archive: Archive) => T | Promise<T>): Promise<T> {
  const files = await ZippedFiles.open(path, MANIFEST);
  try {
    const manifest = await readManifest(files);
    const names = Object.keys(manifest.files);
    files.require(names);
    for (const name of names) await files.verify(name, manifest.files[name]);
    const listed = (name: string): string => {
      if (!Object.hasOwn(manifest.files, name)) throw damaged(`${MANIFEST} does not list ${name}`);
      return name;
    };
    return await use({
      manifest,
      folders(kind) {
        const found = new Set(
          names.filter((name) => name.startsWith(`${kind}/`)).map((name) => name.split('/')[1]),
        );
        return Array.from(found, (_, index) => `${kind}/${index + 1}`);
      },
      async document(name, schema) {
        const bytes = await files.whole(listed(name));
        return withContext(name, () => conforming(schema, parseJson(bytes)));
      },
      binary: (name, byteCount, read) =>
        byteCount === 0
          ? read(() => Promise.resolve(new Uint8Array()))
          : files.inParts(listed(name), byteCount, read),
    });
  } finally {
    files.close();
  }
}

async function readManifest(files: ZippedFiles): Promise<Manifest> {
  const foreign = `this zip is not a project's archive: it has no ${MANIFEST} that says so`;
  if (!files.has(MANIFEST)) throw new InputError(foreign);
  const bytes = await files.whole(MANIFEST);
  const json = withContext(MANIFEST, () => parseJson(bytes));
  const { version } = manifestHeader.safeParse(json).data ?? {};
  if (version === undefined) throw new InputError(foreign);
  if (version > VERSION) {
    throw new InputError(
      `the archive has format ${version}, and this release reads up to ${VERSION}; upgrade Stipple to import it`,
    );
  }
  return withContext(MANIFEST, () => conforming(manifestDocument, json));
}
