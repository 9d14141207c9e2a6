import { createHash } from 'node:crypto';
import { crc32 } from 'node:zlib';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { InputError, isInputError, messageOf } from '../../core/errors.ts';
import { MAX_FILES, MAX_PART_BYTES, MAX_UNPACKED_BYTES, OverLimit, requireWithin } from './limits.ts';

/** Gives a file's next bytes, in memory of their own. */
export type Take = (byteCount: number) => Promise<Uint8Array<ArrayBuffer>>;

export function damaged(cause: string): InputError {
  return new InputError(`the archive is damaged: ${cause}`);
}

/** A zip on disk, read as streams. Nothing is unpacked to a path, so its names cannot reach a file system. */
export class ZippedFiles {
  private constructor(
    private readonly zip: ZipFile,
    private readonly entries: ReadonlyMap<string, Entry>,
  ) {}

  /** Names start from the folder that holds `landmark`, as a zip that was unpacked and zipped again has a folder more. */
  static async open(path: string, landmark: string): Promise<ZippedFiles> {
    const zip = await yauzl.openPromise(path, { autoClose: false }).catch(() => {
      throw new InputError(
        "this is not a project's archive, or it was cut short: it cannot be opened as a zip",
      );
    });
    try {
      return new ZippedFiles(zip, besides(landmark, await listEntries(zip)));
    } catch (error) {
      zip.close();
      throw isInputError(error) ? error : damaged(messageOf(error));
    }
  }

  close(): void {
    this.zip.close();
  }

  has(name: string): boolean {
    return this.entries.has(name);
  }

  require(names: readonly string[]): void {
    for (const name of names) this.entry(name);
  }

  async verify(name: string, sha256: string): Promise<void> {
    const hash = createHash('sha256');
    for await (const bytes of this.stream(name)) hash.update(bytes);
    if (hash.digest('hex') !== sha256) throw damaged(`${name} does not match its checksum`);
  }

  async whole(name: string): Promise<Uint8Array> {
    const size = this.entry(name).uncompressedSize;
    requireWithin(size, MAX_PART_BYTES, name);
    const bytes = await this.inParts(name, size, (take) => take(size));
    // Nothing else vouches for the file that holds the other checksums, and yauzl does not look at the zip's own.
    if (crc32(bytes) !== this.entry(name).crc32) throw damaged(`${name} does not match its checksum`);
    return bytes;
  }

  async inParts<T>(name: string, size: number, read: (take: Take) => Promise<T>): Promise<T> {
    const found = this.entry(name).uncompressedSize;
    if (found !== size) throw new InputError(`${name} has ${found} bytes, but should have ${size}`);
    const stream = this.stream(name);
    let waiting: Uint8Array = new Uint8Array();
    try {
      return await read(async (byteCount) => {
        const bytes = new Uint8Array(byteCount);
        for (let filled = 0; filled < byteCount;) {
          if (waiting.length === 0) waiting = (await stream.next()).value ?? endsEarly(name);
          const part = waiting.subarray(0, byteCount - filled);
          bytes.set(part, filled);
          filled += part.length;
          waiting = waiting.subarray(part.length);
        }
        return bytes;
      });
    } finally {
      await stream.return(undefined);
    }
  }

  private entry(name: string): Entry {
    const entry = this.entries.get(name);
    if (!entry) throw damaged(`${name} is missing`);
    return entry;
  }

  private async *stream(name: string): AsyncGenerator<Uint8Array, undefined> {
    const entry = this.entry(name);
    try {
      yield* (await this.zip.openReadStreamPromise(entry)) as AsyncIterable<Uint8Array>;
    } catch (error) {
      throw damaged(`${name}: ${messageOf(error)}`);
    }
  }
}

function endsEarly(name: string): never {
  throw damaged(`${name} ends early`);
}

function besides(landmark: string, entries: ReadonlyMap<string, Entry>): Map<string, Entry> {
  const roots = [...entries.keys()]
    .filter((name) => `/${name}`.endsWith(`/${landmark}`))
    .map((name) => name.slice(0, -landmark.length));
  if (roots.length > 1)
    throw new InputError(
      `this zip holds ${roots.length} files named ${landmark}; import one archive at a time`,
    );
  const [root = ''] = roots;
  return new Map(
    [...entries]
      .filter(([name]) => name.startsWith(root))
      .map(([name, entry]) => [name.slice(root.length), entry]),
  );
}

/** The sizes that the index states can be trusted, as yauzl stops at the first byte beyond one. */
async function listEntries(zip: ZipFile): Promise<Map<string, Entry>> {
  if (zip.entryCount > MAX_FILES) throw new OverLimit(`the archive is over the limit of ${MAX_FILES} files`);
  const entries = new Map<string, Entry>();
  let unpacked = 0;
  for await (const entry of zip.eachEntry()) {
    unpacked += entry.uncompressedSize;
    requireWithin(unpacked, MAX_UNPACKED_BYTES, 'the archive, once unpacked,');
    entries.set(entry.fileName, entry);
  }
  return entries;
}
