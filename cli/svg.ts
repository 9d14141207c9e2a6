import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { heightAt, type Figure } from '../figures/figure.ts';
import { printable } from '../figures/markup.ts';
import { STANDALONE_WIDTH, standaloneSvg } from '../figures/standalone.ts';

/** The plot alone, without its title and legend. */
export function renderPlot(figure: Figure, width: number): string {
  const { document } = parseHTML('<!doctype html><html></html>');
  return printable(Plot.plot({ ...figure.plot, document, width, height: heightAt(figure, width) }).outerHTML);
}

export function renderSvg(figure: Figure): string {
  return standaloneSvg(figure, renderPlot(figure, STANDALONE_WIDTH), STANDALONE_WIDTH);
}
