import { loadSharp } from './library.ts';

/** Of the SVG's own pixels. A figure 560 wide then prints at 14 cm, with its labels at 8 points. */
const PIXELS_PER_INCH = 100;
/** At this density sharp draws one pixel for each of the SVG's. */
const UNIT_DENSITY = 72;

/** Text is set in this machine's fonts. Only for SVG that Stipple drew, as the limits on its size are lifted. */
export async function svgToPng(svg: string, dpi: number): Promise<Uint8Array> {
  const sharp = await loadSharp();
  return sharp(Buffer.from(svg), { density: (UNIT_DENSITY * dpi) / PIXELS_PER_INCH, unlimited: true })
    .removeAlpha()
    .withDensity(dpi)
    .png({ compressionLevel: 3 })
    .toBuffer();
}
