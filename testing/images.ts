import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pictureOf } from '../core/imaging/plane.ts';
import { dots, render } from '../core/imaging/simulated.ts';
import { encodePng } from '../formats/image/write.ts';

/** A PNG of `columns` by 5 light discs, 20 pixels apart. */
export function dotsPng(columns: number) {
  return encodePng(pictureOf('dots', render({ width: 20 * columns, height: 100 }, dots(20, 4, 3))));
}

/** Writes a study of 25 and 30 discs in two groups, and a window on 20 of the second, and returns its paths. */
export async function writeImageStudy(folder: string) {
  const [table, first, second] = ['scans.csv', 'a.png', 'b.png'].map((name) => join(folder, name));
  await writeFile(first, await dotsPng(5));
  await writeFile(second, await dotsPng(6));
  await writeFile(table, 'image,group,window\na.png,wt,\nb.png,bm3,"rect:0,80,0,100"\n');
  return { table, first, second };
}
