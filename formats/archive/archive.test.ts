import fc from 'fast-check';
import { zipSync } from 'fflate';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { InputError } from '../../core/errors.ts';
import { scratchFolder } from '../../testing/processes.ts';
import { readPatterns, readPictures } from './contents.ts';
import { HEADING, unzipped, writeArchive } from './fixtures/zips.ts';
import { withArchive } from './read.ts';
import { writeZip } from './zip.ts';

const path = join(await scratchFolder(), 'archive.zip');
const FILES = {
  'runs/1/run.json': '{"name":"é"}\n',
  'runs/1/draws.bin': Buffer.from('0123456789'.repeat(9)),
};
const sound = await readFile(await writeArchive(path, FILES));
const unpacked = unzipped(sound);

async function open(bytes: Uint8Array) {
  await writeFile(path, bytes);
  return withArchive(path, async (archive) => ({
    heading: { ...archive.manifest, files: undefined },
    folders: archive.folders('runs'),
    run: await archive.document('runs/1/run.json', z.unknown()),
    draws: Buffer.from(await archive.binary('runs/1/draws.bin', 90, (take) => take(90))),
  }));
}
const CONTENTS = {
  heading: { ...HEADING, format: 'stipple-project', version: 1 },
  folders: ['runs/1'],
  run: { name: 'é' },
  draws: FILES['runs/1/draws.bin'],
};
const renamed = (rename) =>
  Object.fromEntries(Object.entries(unpacked).map(([name, file]) => [rename(name), file]));
const withManifest = (change) =>
  zipSync({
    ...unpacked,
    'manifest.json': Buffer.from(JSON.stringify({ ...JSON.parse(unpacked['manifest.json']), ...change })),
  });

describe('an archive', () => {
  it('gives back any bytes, in parts of any size', async () => {
    const parts = fc.array(
      fc.oneof(
        fc.uint8Array(),
        fc
          .integer({ min: 60_000, max: 140_000 })
          .map((length) => Uint8Array.from({ length }, (_, i) => (i * i) / 7)),
      ),
      { maxLength: 5 },
    );
    const roundTrip = fc.asyncProperty(parts, async (written) => {
      const whole = Buffer.concat(written);
      await withArchive(await writeArchive(path, { 'a.bin': whole }), (archive) =>
        archive.binary('a.bin', whole.length, async (take) => {
          for (const part of written) expect(Buffer.compare(await take(part.length), part)).toBe(0);
        }),
      );
    });
    await fc.assert(roundTrip, { seed: 1, numRuns: 15 });
  });

  it('is refused, or read as it was written, whichever byte is changed', async () => {
    const outcomes = new Set();
    const place = fc.noBias(fc.nat(sound.length - 1));
    const flipped = fc.asyncProperty(place, fc.integer({ min: 1, max: 255 }), async (at, mask) => {
      const read = await open(sound.map((byte, i) => (i === at ? byte ^ mask : byte))).catch(
        (error) => error,
      );
      if (read instanceof Error) expect(read).toBeInstanceOf(InputError);
      else expect(read).toEqual(CONTENTS);
      outcomes.add(read instanceof Error);
    });
    await fc.assert(flipped, { seed: 2, numRuns: 150 });
    expect(outcomes.size).toBe(2);
  });

  it('is refused wherever it is cut, and so are random bytes', async () => {
    const bytes = fc.oneof(
      fc.nat(sound.length - 1).map((length) => sound.subarray(0, length)),
      fc.uint8Array(),
    );
    const refused = fc.asyncProperty(bytes, async (given) => {
      await expect(open(given)).rejects.toThrow('or it was cut short');
    });
    await fc.assert(refused, { seed: 3, numRuns: 50 });
  });

  it.each([
    ['without compression', zipSync(unpacked, { level: 0 })],
    ['from inside, by a shell', zipSync(renamed((name) => `./${name}`))],
    ['by Windows', zipSync(renamed((name) => `Maize (2)/${name}`.replaceAll('/', '\\')))],
    [
      'by macOS',
      zipSync({ Maïs: { ...unpacked, '.DS_Store': sound }, '__MACOSX/Maïs/._manifest.json': sound }),
    ],
  ])('opens after it is unpacked and zipped again %s', async (_, bytes) => {
    expect(await open(bytes)).toEqual(CONTENTS);
  });

  it.each([
    [
      'runs/1/run.json does not match its checksum',
      zipSync({ ...unpacked, 'runs/1/run.json': Buffer.from('{}') }),
    ],
    ['runs/1/draws.bin is missing', zipSync(renamed((name) => name.replace('draws', 'drawn')))],
    ['does not list runs/1/run.json', withManifest({ files: {} })],
    ['format 2, and this release reads up to 1', withManifest({ version: 2, files: 'in some new way' })],
    ['project.name: must not hold a NUL', withManifest({ project: { name: 'a\0' } })],
    ["not a project's archive", zipSync({ 'points.csv': Buffer.from('x,y') })],
    ['one archive at a time', zipSync({ a: unpacked, b: unpacked })],
  ])('is refused with "%s"', async (message, bytes) => {
    await expect(open(bytes)).rejects.toThrow(message);
  });

  it('is refused on the sizes in its index, before anything is unpacked', async () => {
    const bytes = Buffer.from(zipSync(Object.fromEntries(Array.from('abcdefghi', (name) => [name, sound]))));
    const [entry, sizeAt] = ['PK\x01\x02', 24];
    // The files' own bytes hold such entries too, which does no harm.
    for (let at = bytes.indexOf(entry); at >= 0; at = bytes.indexOf(entry, at + 1))
      bytes.writeUInt32LE(4e9, at + sizeAt);
    await expect(open(bytes)).rejects.toThrow('once unpacked, is over the limit of 32 GB');
  });

  it('refuses points and pixels that their documents misdescribe', async () => {
    await writeArchive(path, { p: new Uint8Array(Float64Array.of(0.5, NaN).buffer) });
    const pattern = { name: 'a', group: null, window: 'rect:0,1,0,1', pointCount: 1, hasBackdrop: false };
    const picture = { name: 'a', width: 1e4, height: 1e4, channels: 3, bits: 16 };
    await withArchive(path, async (archive) => {
      const read = (change) => expect(readPatterns(archive, 'p', [{ ...pattern, ...change }])).rejects;
      await read({}).toThrow('a coordinate of a is not a number');
      await read({ pointCount: 2 }).toThrow('p has 16 bytes, but should have 32');
      await read({ window: 'blob' }).toThrow('the window of a');
      await expect(readPictures(archive, 'p', Array(7).fill(picture), expect.unreachable)).rejects.toThrow(
        '4 GB',
      );
    });
  });
});

describe('writeZip', () => {
  it('writes no index if a file fails', async () => {
    const [destination, parts] = [new PassThrough(), []];
    const files = [
      { name: 'a', content: () => 'a' },
      { name: 'b', content: () => Promise.reject(new Error('the database is down')) },
    ];
    await expect(
      writeZip(
        files,
        destination.on('data', (part) => parts.push(part)),
      ),
    ).rejects.toThrow('is down');
    expect(Buffer.concat(parts).includes('PK\x05\x06')).toBe(false);
  });

  it('stops making an endless file when its reader leaves', async () => {
    let hasStopped = false;
    function* endless() {
      try {
        for (;;) yield sound;
      } finally {
        hasStopped = true;
      }
    }
    const destination = new PassThrough().once('data', () => destination.destroy());
    await expect(writeZip([{ name: 'a', content: endless }], destination)).rejects.toThrow('Premature close');
    await expect.poll(() => hasStopped, { timeout: 100_000 }).toBe(true);
  });
});
