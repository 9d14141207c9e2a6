import type { Client } from 'urql';
import { spell } from '../api/graphql.ts';
import { ANALYSES, type Option } from '../start/declarations.ts';
import { labelOf } from '../start/OptionField.tsx';

type Fields = Record<string, unknown>;

/** A run's options in words, by their labels. One that was left to the data is blank. */
export async function loadOptions(
  client: Client,
  id: string,
  analysis: string,
): Promise<Map<string, string>> {
  const declared = await client.query(ANALYSES, {});
  const found = declared.data?.analyses.find(({ name }) => name === analysis);
  if (!found) throw declared.error ?? new Error(`This release has no analysis ${analysis}.`);
  const type = found.optionsType.replace(/Input$/, '');
  const { data, error } = await client.query<{ run: { options: Fields } }>(
    `query RunOptions($id: ID!) { run(id: $id) { options { ... on ${type} ${selectionOf(found.options)} } } }`,
    { id },
  );
  if (!data) throw error ?? new Error('The server sent no options.');
  return new Map(
    found.options.map((option) => [labelOf(option), inWords(option, data.run.options[option.name])]),
  );
}

function selectionOf(options: readonly Option[]): string {
  return `{ ${options.map(({ name, fields }) => (fields?.length ? name + selectionOf(fields) : name)).join(' ')} }`;
}

function inWords(option: Option, value: unknown): string {
  if (Array.isArray(value))
    return value.map((item) => inWords(option, item)).join(option.kind === 'OBJECT' ? '; ' : ', ');
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'string') return option.kind === 'ENUM' ? spell(value) : value;
  if (typeof value === 'number') return String(value);
  return (option.fields ?? [])
    .flatMap((field) => {
      const words = value ? inWords(field, (value as Fields)[field.name]) : '';
      return words ? `${field.name} ${words}` : [];
    })
    .join(', ');
}
