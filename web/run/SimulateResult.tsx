import type { ReactNode } from 'react';
import { colourAt, patternFigure } from '../../figures/index.ts';
import { counted, formatNumber, symbolOf } from '../../figures/words.ts';
import { Figures } from '../components/Figures.tsx';
import { Warnings } from '../components/Notice.tsx';
import { Section } from '../components/Section.tsx';
import { Table } from '../components/Table.tsx';
import { useOutlines } from './outlines.ts';
import type { Result } from './result-query.ts';

type Simulated = Result<'SimulateResult'>;

const MAX_PATTERNS = 36;
const PROCESSES = { STRAUSS: 'Strauss', POISSON: 'Poisson', HARD_CORE: 'hard-core' };

export function SimulateResult({ result }: { result: Simulated }): ReactNode {
  const outline = useOutlines([result.window]).outlines?.(result.window);
  const { simulated: patterns, n, closePairs, patternParameters } = result;
  const mean = (values: number[]): string => formatNumber(values.reduce((a, b) => a + b) / values.length);
  const drawn = counted((patterns ?? n ?? []).length, result.exact ? 'exact draw' : 'approximate draw');
  const process = PROCESSES[result.process ?? 'STRAUSS'];
  return (
    <>
      <Warnings warnings={result.warnings} />
      <Section title="Simulated patterns" note={`${drawn} of a ${process} process${shown(patterns)}.`}>
        {n && closePairs && (
          <p>
            On average, {mean(n)} points and {mean(closePairs)} close pairs.
          </p>
        )}
        {patterns && outline && (
          <Figures
            size={patterns.length > 3 ? 'small' : 'medium'}
            figures={patterns
              .slice(0, MAX_PATTERNS)
              .map((points, i) => patternFigure(`Pattern ${i + 1}`, points, outline, colourAt(0)))}
          />
        )}
      </Section>
      {patternParameters && (
        <Section
          title="Parameters"
          note={`Each pattern's draw from the posterior${shown(patternParameters)}.`}
        >
          <ParameterTable parameters={patternParameters.slice(0, MAX_PATTERNS)} />
        </Section>
      )}
    </>
  );
}

function shown(items: unknown[] | null): string {
  return items && items.length > MAX_PATTERNS ? `; the first ${MAX_PATTERNS} are shown` : '';
}

function ParameterTable({
  parameters,
}: {
  parameters: NonNullable<Simulated['patternParameters']>;
}): ReactNode {
  const rows = parameters.map(({ beta, gamma, radius, eta1, eta2, rings }) => [
    ...Object.entries({ beta, gamma, radius, eta1, eta2 }).flatMap(([name, value]) =>
      value === null ? [] : [{ title: symbolOf(name), value }],
    ),
    ...(rings ?? []).flatMap((ring, i) =>
      (['eta1', 'eta2'] as const).map((name) => ({
        title: `${symbolOf(name)}, ring ${i + 2}`,
        value: ring[name],
      })),
    ),
  ]);
  return (
    <Table
      title="Each pattern's parameters"
      header={['Pattern', ...rows[0].map(({ title }) => title)]}
      labelColumns={1}
      rows={rows.map((cells, i) => [String(i + 1), ...cells.map(({ value }) => formatNumber(value))])}
    />
  );
}
