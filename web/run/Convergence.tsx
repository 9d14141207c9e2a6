import type { ReactNode } from 'react';
import type { Figure } from '../../figures/figure.ts';
import type { RunState } from '../../figures/page.ts';
import { MAX_RHAT, MIN_ESS } from '../../figures/pages/facts.ts';
import { estimatesOf, studyOf } from '../../figures/study.ts';
import { traceFigures } from '../../figures/traces.ts';
import { distinct, formatCount } from '../../figures/words.ts';
import { fromWire } from '../api/wire.ts';
import { Badge } from '../components/Badge.tsx';
import { Figures } from '../components/Figures.tsx';
import { Section } from '../components/Section.tsx';
import type { Paged } from './result-page.ts';

const MOST_TRACES = 6;

interface Props {
  readonly result: Paged;
  readonly traces: RunState['traces'];
}

/** What one watches while chains run: the worst diagnostics, and the traces. */
export function Convergence({ result, traces }: Props): ReactNode {
  if (traces.length === 0) return null;
  const [rhats, sizes] = [numbersAt('rhat', result), numbersAt('essBulk', result)];
  const [rhat, size] = [Math.max(...rhats), Math.min(...sizes)];
  const figures = tracesByRhat({ result, traces });
  const rest = traces.length > MOST_TRACES ? ` These are ${MOST_TRACES} of the ${traces.length} traces.` : '';
  return (
    <Section title="Convergence" note={`Chains that agree overlap, and show no drift.${rest}`}>
      <dl className="diagnostics">
        {rhats.length > 0 && (
          <Gauge
            name="Highest R-hat"
            value={rhat.toFixed(3)}
            aim={`below ${MAX_RHAT}`}
            isMet={rhat < MAX_RHAT}
          />
        )}
        {sizes.length > 0 && (
          <Gauge
            name="Lowest effective sample size"
            value={formatCount(size)}
            aim={`${MIN_ESS} or more`}
            isMet={size >= MIN_ESS}
          />
        )}
      </dl>
      <Figures figures={figures} />
    </Section>
  );
}

function Gauge({
  name,
  value,
  aim,
  isMet,
}: Record<'name' | 'value' | 'aim', string> & { isMet: boolean }): ReactNode {
  return (
    <div>
      <dt>{name}</dt>
      <dd>
        <strong>{value}</strong>{' '}
        <Badge tone={isMet ? 'good' : 'caution'}>{isMet ? aim : `not yet ${aim}`}</Badge>
      </dd>
    </div>
  );
}

/** Each analysis keeps its posteriors in a place of its own. */
function numbersAt(key: string, value: unknown): number[] {
  if (typeof value !== 'object' || value === null) return [];
  if (Array.isArray(value))
    return typeof value[0] === 'object' ? value.flatMap((item) => numbersAt(key, item)) : [];
  return Object.entries(value).flatMap(([name, field]) =>
    name === key && typeof field === 'number' ? field : numbersAt(key, field),
  );
}

/** Those of a fit or a comparison carry their R-hat. Of many, the worst are shown, in an order that keeps still. */
function tracesByRhat({ result, traces }: Props): Figure[] {
  const isStrauss = result.__typename === 'FitResult' || result.__typename === 'GenotypeComparison';
  const study = isStrauss ? studyOf(fromWire(result)) : undefined;
  const estimates = study ? estimatesOf(study) : [];
  const figures = traceFigures(traces, distinct(traces.map(({ group }) => group)), study?.scaling).map(
    (figure, k) => {
      const rhat = estimates.find(
        ({ group, parameter }) => group === traces[k].group && parameter === traces[k].parameter,
      )?.rhat;
      const title = rhat ? `${figure.title} (R-\u2060hat\u00a0${rhat.toFixed(3)})` : figure.title;
      return { ...figure, name: `${figure.name}-live`, title, rhat: rhat ?? 0 };
    },
  );
  const worst = figures.toSorted((a, b) => b.rhat - a.rhat).slice(0, MOST_TRACES);
  return figures.filter((figure) => worst.includes(figure));
}
