import {
  getNamedType,
  GraphQLError,
  isObjectType,
  Kind,
  Lexer,
  Source,
  TokenKind,
  valueFromASTUntyped,
  type DocumentNode,
  type FieldNode,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  type OperationDefinitionNode,
  type SelectionNode,
  type SelectionSetNode,
} from 'graphql';
import { MAX_PAGE, MAX_QUERY_COPIES, MAX_QUERY_COST, MAX_QUERY_DEPTH, MAX_QUERY_NAMES } from './limits.ts';
import { mostCopies } from './query-copies.ts';

/** A field costs 1, and one that changes something or loads a stored result, points or pixels costs this. */
const HEAVY_COST = 1000;
const HEAVY =
  /^(Mutation\..+|Run\.(result|traces|report|pictures)|Dataset\.(patterns|images)|Query\.(genotypeComparison|credibilityBands|posteriors|traces|sketches|preview.*))$/;

type Variables = Readonly<Record<string, unknown>>;

interface Size {
  readonly cost: number;
  readonly depth: number;
}

/** Comes before parsing. Arguments are not counted, as a script may write its points into them. */
export function checkQueryText(query: unknown): void {
  if (typeof query !== 'string' || query.length <= 2 * MAX_QUERY_NAMES || namesIn(query) <= MAX_QUERY_NAMES)
    return;
  throw refusal(`The query names over ${MAX_QUERY_NAMES} fields. Split it in several.`);
}

function namesIn(query: string): number {
  const lexer = new Lexer(new Source(query));
  let [names, open] = [0, 0];
  try {
    for (
      let { kind } = lexer.advance();
      kind !== TokenKind.EOF && names <= MAX_QUERY_NAMES;
      { kind } = lexer.advance()
    ) {
      if (kind === TokenKind.PAREN_L) open++;
      else if (kind === TokenKind.PAREN_R) open--;
      else if (kind === TokenKind.NAME && open === 0) names++;
    }
  } catch {
    // The parser will say what is wrong, and where.
  }
  return names;
}

/** Comes after validation, and before any field runs. */
export function checkQueryCost(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  variables: Variables = {},
): void {
  const { cost, depth } = measureQuery(schema, document, operation, variables);
  if (depth > MAX_QUERY_DEPTH)
    throw refusal(`The query is ${depth} fields deep; the limit is ${MAX_QUERY_DEPTH}.`);
  if (cost > MAX_QUERY_COST)
    throw refusal(
      `The query costs ${cost}; the limit is ${MAX_QUERY_COST}. Ask for smaller pages, or split it.`,
    );
  const copies = mostCopies(schema, document, operation);
  if (copies > MAX_QUERY_COPIES)
    throw refusal(`The query's aliases ask for one field ${copies} times; the limit is ${MAX_QUERY_COPIES}.`);
}

/** The libraries for this coerce every variable a second time, and a variable may hold a million points. */
export function measureQuery(
  schema: GraphQLSchema,
  { definitions }: DocumentNode,
  operation: OperationDefinitionNode,
  given: Variables,
): Size {
  const defaults = (operation.variableDefinitions ?? []).map(
    ({ variable, defaultValue }) =>
      [variable.name.value, defaultValue && valueFromASTUntyped(defaultValue)] as const,
  );
  const variables = { ...Object.fromEntries(defaults), ...given };
  const fragments = new Map(
    definitions.flatMap((node) => (node.kind === Kind.FRAGMENT_DEFINITION ? [[node.name.value, node]] : [])),
  );
  // Fragments that each spread the next twice would otherwise take an exponential time.
  const known = new Map<SelectionSetNode, Size>();

  function ofSet(set: SelectionSetNode, type?: GraphQLNamedType | null): Size {
    const size =
      known.get(set) ??
      set.selections
        .map((selection) => ofSelection(selection, type))
        .reduce((a, b) => ({ cost: a.cost + b.cost, depth: Math.max(a.depth, b.depth) }));
    known.set(set, size);
    return size;
  }

  function ofSelection(node: SelectionNode, type?: GraphQLNamedType | null): Size {
    if (node.kind !== Kind.FIELD) {
      const fragment = node.kind === Kind.FRAGMENT_SPREAD ? fragments.get(node.name.value) : node;
      const condition = fragment?.typeCondition?.name.value;
      return fragment
        ? ofSet(fragment.selectionSet, condition ? schema.getType(condition) : type)
        : { cost: 0, depth: 0 };
    }
    const field = isObjectType(type) ? type.getFields()[node.name.value] : undefined;
    const inner = node.selectionSet
      ? ofSet(node.selectionSet, getNamedType(field?.type))
      : { cost: 0, depth: 0 };
    const own = HEAVY.test(`${type?.name}.${field?.name}`) ? HEAVY_COST : 1;
    return { cost: own + pageSizeOf(node, field, variables) * inner.cost, depth: 1 + inner.depth };
  }

  return ofSet(operation.selectionSet, schema.getRootType(operation.operation));
}

function pageSizeOf(
  node: FieldNode,
  field: GraphQLField<unknown, unknown> | undefined,
  variables: Variables,
): number {
  const written = node.arguments?.find(({ name }) => name.value === 'first')?.value;
  const size =
    (written && valueFromASTUntyped(written, variables)) ??
    field?.args.find(({ name }) => name === 'first')?.defaultValue;
  // A size out of range is refused by its field, in better words.
  return typeof size === 'number' ? Math.min(MAX_PAGE, Math.max(1, size)) : 1;
}

function refusal(message: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code: 'BAD_USER_INPUT', http: { status: 400 } } });
}
