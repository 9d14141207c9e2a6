import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { writeXlsx } from 'hucre/xlsx';
import seedrandom from 'seedrandom';
import { readAnyUpload } from '../formats/upload.ts';

const COUNT = 1e6;
const MAX_SECONDS = 30;

/** Reads a million simulated points from each kind of file. Processor time is little changed by other work. */
export async function benchFiles(): Promise<boolean> {
  const random = seedrandom('files');
  const points = Array.from({ length: COUNT }, () => [random(), random()].map((u) => (1e4 * u).toFixed(4)));
  const rows = (row: (x: string, y: string, i: number) => string, between = '\n'): string =>
    points.map(([x, y], i) => row(x, y, i)).join(between);
  const degrees = (start: number, text: string): string => (start + Number(text) / 1e5).toFixed(9);
  const files: Record<string, () => string | Promise<Uint8Array>> = {
    CSV: () => `x,y\n${rows((x, y) => `${x},${y}`)}`,
    'Long table': () => `sample,genotype,x,y\n${rows((x, y, i) => `s${i % 100},g${i % 2},${x},${y}`)}`,
    Degrees: () => `lon,lat\n${rows((x, y) => `${degrees(6, x)},${degrees(46, y)}`)}`,
    GeoJSON: () =>
      `[${rows((x, y) => `{"type":"Feature","geometry":{"type":"Point","coordinates":[${x},${y}]}}`, ',')}]`,
    Workbook: () =>
      workbookWith(
        rows(
          (x, y, i) =>
            `<row r="${i + 2}"><c r="A${i + 2}"><v>${x}</v></c><c r="B${i + 2}"><v>${y}</v></c></row>`,
        ),
      ),
  };

  console.log(`Reading ${COUNT.toLocaleString('en')} points, in under ${MAX_SECONDS} s of processor time`);
  let passed = true;
  for (const [name, write] of Object.entries(files)) {
    const bytes = Buffer.from(await write());
    const start = process.cpuUsage();
    const { replicates } = await readAnyUpload([{ name, bytes }], undefined);
    const { user, system } = process.cpuUsage(start);
    const seconds = (user + system) / 1e6;
    passed &&= seconds < MAX_SECONDS && replicates.reduce((sum, { x }) => sum + x.length, 0) === COUNT;
    console.log(
      `  ${name.padEnd(12)}${(bytes.length / 1e6).toFixed(0).padStart(4)} MB  ${seconds.toFixed(1)} s`,
    );
  }
  return passed;
}

/** Far quicker than having the library write every row. */
async function workbookWith(rows: string): Promise<Uint8Array> {
  const parts = unzipSync(await writeXlsx({ sheets: [{ name: 'Points', rows: [['x', 'y']] }] }));
  const sheet = 'xl/worksheets/sheet1.xml';
  parts[sheet] = strToU8(strFromU8(parts[sheet]).replace('</sheetData>', `${rows}</sheetData>`));
  return zipSync(parts, { level: 1 });
}
