import {
  ANALYSES,
  enumConstant,
  objectShapeOf,
  optionsInputName,
  startMutationName,
  type Analysis,
  type Shape,
  type Slot,
} from '../../analyses/index.ts';
import { allow } from '../access/rule.ts';
import { builder } from '../builder.ts';

/** The analyses' declarations, from which the dashboard builds its forms. */

interface Option {
  readonly name: string;
  readonly slot: Slot;
}

function optionsOf(shape: Shape): Option[] {
  const fields = shape.kind === 'object' ? Object.entries(shape.fields) : [];
  return fields.flatMap(([name, slot]) => (slot.suppliedByHost ? [] : [{ name, slot }]));
}

/** The shape of the option's value, or of each of them. */
function itemShape({ slot: { shape } }: Option): Shape {
  return shape.kind === 'list' ? shape.item.shape : shape;
}

const OptionKindType = builder.enumType('OptionKind', {
  description: "The type of an option's value.",
  values: Object.fromEntries(
    ['number', 'integer', 'string', 'boolean', 'enum', 'object'].map((value) => [
      enumConstant(value),
      { value },
    ]),
  ),
});

const OptionType = builder.objectRef<Option>('Option');
OptionType.implement({
  description: "One field of an analysis's options.",
  fields: (t) => ({
    name: t.exposeString('name', { description: "The field's name." }),
    description: t.string({ description: 'What it means.', resolve: ({ slot }) => slot.description ?? '' }),
    kind: t.field({
      type: OptionKindType,
      description: 'Its type.',
      resolve: (option) => itemShape(option).kind,
    }),
    list: t.boolean({
      description: 'Whether it takes a list.',
      resolve: ({ slot }) => slot.shape.kind === 'list',
    }),
    required: t.boolean({ description: 'Whether it must be given.', resolve: ({ slot }) => !slot.optional }),
    defaults: t.stringList({
      description: 'Its default value, or values, as GraphQL would print them; empty if it has none.',
      resolve: (option) =>
        [option.slot.defaultValue ?? []]
          .flat()
          .map(String)
          .map(itemShape(option).kind === 'enum' ? enumConstant : String),
    }),
    choices: t.stringList({
      description: 'The constants of an enum.',
      resolve(option) {
        const shape = itemShape(option);
        return shape.kind === 'enum' ? shape.values.map(enumConstant) : [];
      },
    }),
    fields: t.field({
      type: [OptionType],
      description: 'The fields of an object.',
      resolve: (option) => optionsOf(itemShape(option)),
    }),
  }),
});

const AnalysisInputType = builder.enumType('AnalysisInput', {
  description: 'The data that an analysis takes.',
  values: {
    NOTHING: { value: 'nothing', description: 'No dataset.' },
    PATTERNS: { value: 'patterns', description: 'Any dataset of patterns.' },
    STUDY: { value: 'study', description: 'A dataset with two or more groups.' },
    PLOTS: { value: 'plots', description: 'A dataset with a true and an observed pattern for each plot.' },
    FRAMES: { value: 'frames', description: 'A dataset whose patterns each have a frame.' },
    IMAGES: { value: 'images', description: 'A dataset of images.' },
    IMAGE_OR_PATTERN: {
      value: 'image-or-pattern',
      description: 'A dataset of images or of patterns, of which it takes one.',
    },
  } as const,
});

const AnalysisType = builder.objectRef<Analysis>('Analysis').implement({
  description: 'A kind of run.',
  fields: (t) => ({
    name: t.exposeString('name', { description: 'As the command line names it.' }),
    description: t.exposeString('description', { description: 'What it does.' }),
    input: t.expose('input', { type: AnalysisInputType, description: 'The data that it takes.' }),
    accelerated: t.boolean({
      description: 'Whether it has work for a GPU, with some options at least.',
      resolve: (analysis) => 'accelerated' in analysis,
    }),
    mutation: t.string({ description: 'The mutation that starts it.', resolve: startMutationName }),
    optionsType: t.string({
      description: "The type of that mutation's `options`.",
      resolve: optionsInputName,
    }),
    options: t.field({
      type: [OptionType],
      description: 'Its options.',
      resolve: ({ options }) => optionsOf(objectShapeOf(options)),
    }),
  }),
});

builder.queryField('analyses', (t) =>
  t.field({
    extensions: allow('GUEST'),
    type: [AnalysisType],
    description: 'Every kind of run in this release.',
    resolve: () => [...ANALYSES],
  }),
);
