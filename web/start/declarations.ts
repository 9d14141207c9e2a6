import { graphql, type ResultOf } from '../api/graphql.ts';

const OPTION = graphql(`
  fragment OptionParts on Option {
    name
    description
    kind
    list
    required
    defaults
    choices
  }
`);

export const ANALYSES = graphql(
  `
    query Analyses {
      analyses {
        name
        description
        input
        accelerated
        mutation
        optionsType
        options {
          ...OptionParts
          fields {
            ...OptionParts
            fields {
              ...OptionParts
            }
          }
        }
      }
    }
  `,
  [OPTION],
);

export type Analysis = ResultOf<typeof ANALYSES>['analyses'][number];
export type Option = ResultOf<typeof OPTION> & {
  readonly fields?: readonly Option[];
  /** What its field holds at first. */
  readonly suggestion?: string;
};

/** The dataset that a form starts an analysis of. */
export interface Target {
  readonly id: string;
  readonly projectId: string;
  readonly images: readonly { name: string; group: string | null }[];
}

/** The value that a form holds for an option, or undefined to leave it to its default. */
function readOption(form: FormData, option: Option, path: string): unknown {
  if (option.kind === 'OBJECT') {
    // An object is there if the user added a row for it.
    const rows = (form.getAll(path) as string[]).map((row) =>
      readOptions(form, option.fields ?? [], `${path}.${row}.`),
    );
    return option.list ? rows : rows.at(0);
  }
  if (option.list && option.kind === 'NUMBER')
    return (form.get(path) as string).match(/[^\s,]+/g)?.map(Number);
  if (option.list) {
    const items = (form.getAll(path) as string[]).filter((text) => text.trim() !== '');
    // An empty list is a choice only where the user has cleared the defaults.
    return items.length > 0 || option.required || option.defaults.length > 0 ? items : undefined;
  }
  if (option.kind === 'BOOLEAN') return form.has(path);
  const text = (form.get(path) as string).trim();
  if (text === '') return undefined;
  return option.kind === 'NUMBER' || option.kind === 'INTEGER' ? Number(text) : text;
}

export function readOptions(
  form: FormData,
  options: readonly Option[],
  prefix = '',
): Record<string, unknown> {
  return Object.fromEntries(
    options.map((option) => [option.name, readOption(form, option, prefix + option.name)]),
  );
}
