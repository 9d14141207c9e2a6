import {
  getNamedType,
  isObjectType,
  Kind,
  type DocumentNode,
  type FieldNode,
  type GraphQLNamedType,
  type GraphQLSchema,
  type OperationDefinitionNode,
  type SelectionSetNode,
} from 'graphql';

type Type = GraphQLNamedType | null | undefined;

/** One field of one type, with all that selects it under each of its aliases. */
interface Selected {
  readonly type: Type;
  readonly aliases: Map<string, FieldNode[]>;
}

/**
 * How often aliases repeat one value in a reply; those of a field and of its parents multiply. Root fields and those
 * given arguments may differ from alias to alias, so only their cost limits them. That also bounds the time taken here.
 */
export function mostCopies(
  schema: GraphQLSchema,
  { definitions }: DocumentNode,
  operation: OperationDefinitionNode,
): number {
  const root = schema.getRootType(operation.operation);
  const fragments = new Map(
    definitions.flatMap((node) => (node.kind === Kind.FRAGMENT_DEFINITION ? [[node.name.value, node]] : [])),
  );

  /** Merges selections as execution does. A map goes on to what is added while it is walked. */
  function fieldsIn(sets: Map<SelectionSetNode, Type>): Iterable<Selected> {
    const fields = new Map<string, Selected>();
    for (const [{ selections }, parent] of sets) {
      for (const node of selections) {
        if (node.kind !== Kind.FIELD) {
          const fragment = node.kind === Kind.FRAGMENT_SPREAD ? fragments.get(node.name.value) : node;
          const condition = fragment?.typeCondition?.name.value;
          if (fragment) sets.set(fragment.selectionSet, condition ? schema.getType(condition) : parent);
          continue;
        }
        const [name, alias] = [node.name.value, (node.alias ?? node.name).value];
        const key = `${parent?.name}.${name} ${parent === root || node.arguments?.length ? alias : ''}`;
        const type = getNamedType(isObjectType(parent) ? parent.getFields()[name]?.type : undefined);
        const field = fields.get(key) ?? { type, aliases: new Map<string, FieldNode[]>() };
        field.aliases.set(alias, [...(field.aliases.get(alias) ?? []), node]);
        fields.set(key, field);
      }
    }
    return fields.values();
  }

  function copiesBelow(nodes: readonly { selectionSet?: SelectionSetNode }[], parent: Type): number {
    const sets = new Map(nodes.flatMap(({ selectionSet }) => (selectionSet ? [[selectionSet, parent]] : [])));
    const copies = [...fieldsIn(sets)].map(({ type, aliases }) =>
      [...aliases.values()].reduce((sum, selecting) => sum + copiesBelow(selecting, type), 0),
    );
    return Math.max(1, ...copies);
  }

  return copiesBelow([operation], root);
}
