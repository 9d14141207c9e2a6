import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { PACKAGE_ROOT } from '../cli/package-info.ts';
import { readImage } from '../formats/image/read.ts';
import { readOutline } from '../formats/outline.ts';
import { readAnyUpload } from '../formats/upload.ts';
import { digits, type Finding } from './check.ts';

/** What files.py found in a file: its points, its outline's area, or each point's distance from the first. */
interface Reference {
  readonly path: string;
  readonly points?: readonly (readonly [number, number])[];
  readonly area?: number;
  readonly distances?: readonly number[];
  /** An image's width and height. */
  readonly size?: readonly number[];
  readonly regions?: readonly string[];
  readonly yDown?: boolean;
  readonly tolerance?: number;
}

const PACKAGES = 'openpyxl pyproj roifile shapely tifffile';

/** `folder` holds real files that cannot be shipped, in exports/, forest/ and maize/. */
export async function* checkFiles(folder?: string): AsyncGenerator<Finding> {
  if (!folder) return console.log('  needs a data folder');
  const scratch = mkdtempSync(join(tmpdir(), 'stipple-files-'));
  try {
    const python = spawnSync(
      process.env.STIPPLE_PYTHON ?? 'python3',
      [join(PACKAGE_ROOT, 'validation/files.py'), folder, scratch],
      { encoding: 'utf8' },
    );
    if (python.error || python.stderr.includes('ModuleNotFoundError'))
      return console.log(`  needs python3, or STIPPLE_PYTHON, with the packages ${PACKAGES}`);
    if (python.status !== 0) throw new Error(python.stderr);
    for (const reference of JSON.parse(python.stdout) as Reference[]) yield await compare(reference);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

async function compare(reference: Reference): Promise<Finding> {
  const { path, points, area, distances = [], regions, yDown = false, tolerance = 1e-9 } = reference;
  const file = { name: basename(path), bytes: readFileSync(path) };
  if (reference.size) {
    const { width, height } = await readImage(file);
    const [measured, expected] = [[width, height], reference.size].map((size) => size.join(' x '));
    return { subject: file.name, measured, expected, passed: measured === expected };
  }
  if (area !== undefined) {
    const found = readOutline(file, { regions }).window.area;
    const passed = Math.abs(found / area - 1) <= tolerance;
    return {
      subject: `${file.name}, as a window`,
      measured: `area ${digits(found, 8)}`,
      expected: `${digits(area, 8)}`,
      passed,
    };
  }
  const data = await readAnyUpload([file], undefined);
  const [{ x, y }] = data.replicates;
  const errors =
    points?.map(([u, v], i) => Math.hypot(x[i] - u, y[i] - v)) ??
    distances.map((distance, i) => Math.abs(Math.hypot(x[i] - x[0], y[i] - y[0]) - distance));
  const worst = Math.max(...errors);
  const direction = (isDown: boolean | undefined): string => (isDown ? 'y down' : 'y up');
  return {
    subject: file.name,
    measured: `${x.length} points, ${direction(data.yDown)}, off by ${digits(worst, 2)}`,
    expected: `${errors.length}, ${direction(yDown)}, within ${tolerance}`,
    passed:
      data.replicates.length === 1 &&
      x.length === errors.length &&
      worst <= tolerance &&
      !data.yDown === !yDown,
  };
}
