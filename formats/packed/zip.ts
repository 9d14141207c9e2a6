import { isUtf8 } from 'node:buffer';
import { crc32, gunzipSync } from 'node:zlib';
import type { Entry, ZipFile } from 'yauzl';
import { InputError, isInputError } from '../../core/errors.ts';
import { LIMITS, requireWithin } from '../limits.ts';

export interface Member {
  readonly path: string;
  readonly bytes: Buffer;
}

/** Folders, and what operating systems and editors leave in them. */
const CLUTTER = /\/$|(^|\/)(__MACOSX\/|\.(?!\.?\/)|~\$|(thumbs\.db|desktop\.ini|icon\r)$)/i;
const UTF8_NAMES = 0x800;
const MEGABYTE = 1e6;

/** Opens archives against one allowance, so that many small or nested ones cannot exceed it either. */
export class Unzipper {
  private files = 0;
  private bytes = 0;

  /** The files of a zip, in the order in which they were stored. */
  async unzip(bytes: Uint8Array): Promise<Member[]> {
    const { default: yauzl } = await import('yauzl');
    const nameOf = ({ fileNameRaw, generalPurposeBitFlag, extraFields }: Entry): string => {
      // macOS writes UTF-8 without saying so.
      const flags = generalPurposeBitFlag | (isUtf8(fileNameRaw) ? UTF8_NAMES : 0);
      return yauzl.getFileNameLowLevel(flags, fileNameRaw, extraFields, false);
    };
    try {
      const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
      const zip = await yauzl.fromBufferPromise(buffer, { decodeStrings: false });
      const wanted: [string, Entry][] = [];
      // macOS adds a hidden file for each real one.
      requireWithin('packedFiles', zip.entryCount / 3, 'it holds over # files', 'pack fewer at a time');
      for await (const entry of zip.eachEntry()) {
        const path = nameOf(entry);
        if (!CLUTTER.test(path)) wanted.push([path, entry]);
      }
      // The stated sizes can be trusted, as yauzl stops at the first byte beyond one.
      const size = wanted.reduce((sum, [, entry]) => sum + entry.uncompressedSize, 0);
      this.spend(wanted.length, size);
      const members: Member[] = [];
      for (const [path, entry] of wanted) members.push({ path, bytes: await inflate(zip, entry, path) });
      return members;
    } catch (error) {
      throw isInputError(error) ? error : damaged();
    }
  }

  gunzip(bytes: Uint8Array): Buffer {
    const maxOutputLength = Math.max(1, LIMITS.unpackedMegabytes * MEGABYTE - this.bytes);
    try {
      const unpacked = gunzipSync(bytes, { maxOutputLength });
      this.spend(1, unpacked.length);
      return unpacked;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE')
        this.spend(1, maxOutputLength + 1);
      throw isInputError(error) ? error : damaged();
    }
  }

  private spend(files: number, bytes: number): void {
    this.files += files;
    this.bytes += bytes;
    requireWithin('packedFiles', this.files, 'it holds # files', 'pack fewer at a time');
    requireWithin(
      'unpackedMegabytes',
      this.bytes / MEGABYTE,
      'it unpacks to # MB or more',
      'pack less at a time',
    );
  }
}

async function inflate(zip: ZipFile, entry: Entry, path: string): Promise<Buffer> {
  if (entry.isEncrypted()) throw new InputError(`${path} is locked with a password; pack it without one`);
  if (!entry.canDecodeFileData())
    throw new InputError(`${path} is compressed by a method other than Deflate; pack it as an ordinary zip`);
  const chunks: Buffer[] = [];
  for await (const chunk of await zip.openReadStreamPromise(entry)) chunks.push(chunk as Buffer);
  const bytes = Buffer.concat(chunks);
  if (crc32(bytes) !== entry.crc32) throw damaged();
  return bytes;
}

function damaged(): InputError {
  return new InputError('the file is damaged or was cut short; save or copy it again');
}
