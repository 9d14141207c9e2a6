import { useMemo, type ReactNode } from 'react';
import type { Block, ChoiceBlock, Page } from '../../figures/page.ts';
import { setParameters, useParameter } from '../api/address.ts';
import { Badge } from '../components/Badge.tsx';
import { Figures } from '../components/Figures.tsx';
import { Warnings } from '../components/Notice.tsx';
import { Section } from '../components/Section.tsx';
import { Table } from '../components/Table.tsx';
import { MAX_SHOWN_TOGETHER } from './choice.ts';
import { Timeline } from './Timeline.tsx';

const NOUNS = { group: 'Group', pair: 'Pair', plot: 'Plot', image: 'Image', tile: 'Tile' };

export function PageView({ page }: { page: Page }): ReactNode {
  return page.sections.map(({ title, note, blocks }, index) => (
    <Section key={title} title={title} note={note}>
      <Blocks blocks={blocks} />
      {index === 0 && <Warnings warnings={page.warnings} />}
    </Section>
  ));
}

function Blocks({ blocks }: { blocks: readonly Block[] }): ReactNode {
  return blocks.map((block, index) => <BlockView key={index} block={block} />);
}

function BlockView({ block }: { block: Block }): ReactNode {
  switch (block.kind) {
    case 'facts':
      return (
        <p className="facts">
          {block.badges.map(({ label, tone }) => (
            <Badge key={label} tone={tone}>
              {label}
            </Badge>
          ))}
          <span>{block.text}</span>
        </p>
      );
    case 'sentences':
      return (
        <ul className={`sentences ${block.role}`}>
          {block.sentences.map((sentence, index) => (
            <li key={index}>{sentence}</li>
          ))}
        </ul>
      );
    case 'table':
      return <Table {...block} />;
    case 'figures':
      return <Figures figures={block.figures} size={block.size} ownLegends={block.ownLegends} />;
    case 'timeline':
      return <Timeline timeline={block} />;
    case 'choice':
      return <Choice choice={block} />;
  }
}

function Choice({ choice: { noun, options } }: { choice: ChoiceBlock }): ReactNode {
  // By label, since the order may change as a run advances.
  const label = useParameter(noun);
  const chosen = options.find((option) => option.label === label) ?? options[0];
  const isFew = options.length <= MAX_SHOWN_TOGETHER;
  const blocks = useMemo(
    () => (isFew ? options : [chosen]).flatMap((option) => option.blocks()),
    [isFew, options, chosen],
  );
  return (
    <>
      {!isFew && (
        <label className="field choice">
          {NOUNS[noun]} (one of {options.length})
          <select value={chosen.label} onChange={({ target }) => setParameters({ [noun]: target.value })}>
            {options.map((option, index) => (
              <option key={index} value={option.label}>
                {option.label}
              </option>
            ))}
          </select>
        </label>
      )}
      <Blocks blocks={blocks} />
    </>
  );
}
