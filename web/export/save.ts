import { slugOf } from '../../figures/words.ts';

const LONGEST_NAME = 60;

/** Hands the browser a file, named after the page's heading and `title`. */
export function saveFile(title: string, extension: string, content: Blob): void {
  const parts = [document.querySelector('h1')?.textContent ?? '', title].map((text) =>
    [...slugOf(text)].slice(0, LONGEST_NAME).join(''),
  );
  const name = [...new Set(parts)].filter(Boolean).join('_') || 'stipple';
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: `${name}.${extension}` }).click();
  URL.revokeObjectURL(href);
}
