import type sharp from 'sharp';

/** Loaded on first use, so that a command without images starts no slower. */
export async function loadSharp(): Promise<typeof sharp> {
  const { default: library } = await import('sharp');
  // No image is opened twice, so the cache would only hold on to pixels.
  library.cache(false);
  return library;
}
