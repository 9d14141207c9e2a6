import type { ReactNode } from 'react';
import { innerCircleFigure, innerRadiusFigures, normalisedFigures } from '../../figures/index.ts';
import { choiceTable, describeFlags, describeJumps, discTable, stemTable } from '../../figures/stem-words.ts';
import { Figures } from '../components/Figures.tsx';
import { Warnings } from '../components/Notice.tsx';
import { Section } from '../components/Section.tsx';
import { Table } from '../components/Table.tsx';
import type { Result } from './result-query.ts';

const MAX_STEMS_DRAWN = 24;

interface Props<Name> {
  readonly result: Result<Name>;
  readonly yDown?: boolean;
}

export function NormaliseResult({ result, yDown }: Props<'NormaliseResult'>): ReactNode {
  const normalised = { groups: result.discs, stems: result.stems };
  const shown = result.stems.length > MAX_STEMS_DRAWN ? ` The first ${MAX_STEMS_DRAWN} stems are shown.` : '';
  return (
    <>
      <Warnings warnings={result.warnings} />
      <Section title="Discs" note="A size is the radius of a disc of the same area, in the data's unit.">
        <Table title="Each group's disc" {...discTable(normalised)} labelColumns={1} />
      </Section>
      <Section
        title="Before and after"
        note={`The discs share one scale; the dotted circle has radius 1.${shown}`}
      >
        <Figures size="small" figures={normalisedFigures(normalised, MAX_STEMS_DRAWN, yDown)} />
      </Section>
      <Section title="Stems">
        <Table title="Each stem's size" {...stemTable(normalised)} labelColumns={2} />
      </Section>
    </>
  );
}

export function InnerRadiusResult({ result, yDown }: Props<'InnerRadiusResult'>): ReactNode {
  return (
    <>
      <Warnings warnings={result.warnings} />
      <Section
        title="Inner radius"
        note="The circle about the centroid at which the density most surely steps up."
      >
        <Table title="Each group's choice" {...choiceTable(result.choices)} labelColumns={1} />
        <p>
          {describeFlags(result.normalised)} <code>{result.flags}</code>
        </p>
        <Figures figures={result.choices.map((group, index) => innerCircleFigure(group, index, yDown))} />
      </Section>
      {result.choices.map((group, index) => (
        <Section key={index} title={group.name ?? 'Profiles'} note={describeJumps(group)}>
          <Figures figures={innerRadiusFigures(group, index)} />
        </Section>
      ))}
    </>
  );
}
