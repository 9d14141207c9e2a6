import type { Preview } from '../../figures/page.ts';
import type { Artwork } from '../artwork.ts';
import type { Api } from './api.ts';

const PREVIEW = '{ name width height url: preview }';

export async function fetchArtwork(api: Api, id: string): Promise<Artwork> {
  const { run } = await api.request<{ run: { dataset: { images: Preview[] } | null; pictures: Preview[] } }>(
    `query ($id: ID!) { run(id: $id) { dataset { images ${PREVIEW} } pictures ${PREVIEW} } }`,
    { id },
  );
  const folder = `/runs/${encodeURIComponent(id)}/pictures`;
  return {
    images: run.dataset?.images ?? [],
    pictures: run.pictures.map((preview) => ({
      ...preview,
      png: () => api.download(`${folder}/${encodeURIComponent(preview.name)}.png`),
    })),
  };
}
