import { posix } from 'node:path';
import { listSome } from '../../core/dataset.ts';
import { unlessRefused } from '../../core/errors.ts';
import { readContent } from '../content.ts';
import { objectsAmong } from '../drawings/points.ts';
import { regionsOf } from '../drawings/regions.ts';
import { isImage } from '../image/kind.ts';
import type { Listed, Listing } from '../listing.ts';
import { readOutline, type GivenWindow, type Outline } from '../outline.ts';
import { stemOf } from '../paths.ts';
import { likenessToPoints } from '../point-list.ts';
import type { ReadOptions, SourceFile } from '../source.ts';

/** Makes a study of a zip that has no study table, from the names of its files and folders. */

const OUTLINE_WORD = /[-_ .]*(outline|window|boundary|contour)s?[-_ .]*/i;
const PROSE = /^(readme|notes?|licen[cs]e)/i;
/** These are meant as data, so a fault in one must not quietly cost the study a sample. */
const DATA = /\.(csv|tsv|roi|geojson|xlsx|zip)(\.gz)?$/i;

export function listFolders(
  files: readonly SourceFile[],
  given: GivenWindow | undefined,
  options: ReadOptions,
): Listing {
  const loose = files.filter((file) => file.wasPacked && !isImage(file));
  const outlines = loose.filter((file) => isOutline(file, options));
  const tables = loose.filter((file) => !outlines.includes(file) && isData(file, options));
  const hasPoints = tables.length > 0 || files.some((file) => !file.wasPacked && !isImage(file));
  const chosen = files.filter(
    (file) => !file.wasPacked || (hasPoints ? tables.includes(file) : isImage(file)),
  );

  const read = new Map<SourceFile, Outline>();
  const groups = groupsByFolder(chosen);
  const entries = chosen.map((file, i): Listed => {
    const beside = given ? undefined : outlineFor(file, outlines, chosen);
    if (beside && !read.has(beside)) read.set(beside, readOutline(beside, options));
    const { window, reading } = (beside ? read.get(beside) : given) ?? {};
    return { file, group: groups?.[i] ?? null, window, reading };
  });
  const names = (list: readonly SourceFile[]): string => listSome(list, ({ name }) => name);
  const unused = files.filter((file) => !chosen.includes(file) && !read.has(file));
  const warnings = [
    ...[given, ...read.values()].flatMap((window) => window?.warnings ?? []),
    groups && `the groups are the folders ${listSome([...new Set(groups)], (group) => `"${group}"`)}`,
    read.size > 0 && `windows were taken from ${names([...read.keys()])}`,
    unused.length > 0 && `these files were not read as ${hasPoints ? 'points' : 'images'}: ${names(unused)}`,
  ];
  return { entries, warnings: warnings.filter((warning) => typeof warning === 'string') };
}

/** By its name, or as it holds an outline and no points. */
export function isOutline(
  file: SourceFile,
  options: ReadOptions,
  content = unlessRefused(() => readContent(file, options)),
): boolean {
  const isNamed = OUTLINE_WORD.test(stemOf(file.name));
  if (file.sheets || content?.kind === 'table') return isNamed;
  if (content?.kind !== 'drawing') return content !== undefined;
  return (
    regionsOf(content.drawing).length > 0 && (isNamed || objectsAmong(content.drawing.shapes).length === 0)
  );
}

export function isData(file: SourceFile, options: ReadOptions): boolean {
  if (PROSE.test(stemOf(file.name))) return false;
  if (likenessToPoints(file, options) > 0) return true;
  return DATA.test(file.name) && !/summary|meta|legend|codebook/i.test(stemOf(file.name));
}

/** `a-outline.wkt` or `a.wkt` for `a.csv`; or else the nearest that is named after no file, such as `outline.wkt`. */
function outlineFor(
  file: SourceFile,
  outlines: readonly SourceFile[],
  files: readonly SourceFile[],
): SourceFile | undefined {
  const subject = ({ name }: SourceFile): string =>
    stemOf(name)
      .replace(OUTLINE_WORD, '')
      .replace(/[-_ .](points|cells|bundles)$/i, '')
      .toLowerCase();
  const folder = ({ name }: SourceFile): string => `${posix.dirname(name)}/`;
  const named = outlines.filter((outline) => subject(outline) === subject(file));
  const own = named.find((outline) => folder(outline) === folder(file));
  if (own) return own;
  if (named.length === 1 && files.filter((other) => subject(other) === subject(file)).length === 1)
    return named[0];
  const shared = outlines.filter(
    (outline) => subject(outline) === '' && folder(file).startsWith(folder(outline)),
  );
  return shared.sort((a, b) => folder(b).length - folder(a).length).at(0);
}

/** The first folders in which the paths differ, unless each holds a single file and so is a sample. */
function groupsByFolder(files: readonly SourceFile[]): string[] | undefined {
  if (files.length < 2 || files.some(({ wasPacked }) => !wasPacked)) return undefined;
  const paths = files.map(({ name }) => name.split('/').slice(0, -1));
  const depth = paths[0].findIndex((folder, i) => paths.some((path) => path[i] !== folder));
  if (depth < 0 || paths.some(({ length }) => length <= depth)) return undefined;
  const groups = paths.map((path) => path[depth].replace(/\.zip$/i, '').normalize('NFC'));
  return new Set(groups).size < groups.length ? groups : undefined;
}
