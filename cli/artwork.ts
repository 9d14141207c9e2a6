import type { Picture } from '../analyses/index.ts';
import type { Preview } from '../figures/page.ts';
import { encodePng, previewUrl } from '../formats/image/write.ts';
import type { Artwork } from '../server/report.ts';

export type { Artwork };

export async function artworkOf(images: readonly Picture[], pictures: readonly Picture[]): Promise<Artwork> {
  return {
    images: await previewsOf(images),
    pictures: (await previewsOf(pictures)).map((preview, index) => ({
      ...preview,
      async *png() {
        yield await encodePng(pictures[index]);
      },
    })),
  };
}

async function previewsOf(pictures: readonly Picture[]): Promise<Preview[]> {
  const previews: Preview[] = [];
  for (const picture of pictures) {
    const { name, width, height } = picture;
    previews.push({ name, width, height, url: await previewUrl(picture) });
  }
  return previews;
}
