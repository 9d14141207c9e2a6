import { defaultFieldResolver, getNamedType, type GraphQLField, type GraphQLSchema } from 'graphql';
import { logChange } from '../../prisma/changes.ts';
import type { Context } from '../context.ts';
import { enforce } from './enforce.ts';
import type { Declared, Deed, Rule } from './rule.ts';

type Field = GraphQLField<unknown, Context, Record<string, unknown>>;

/** Puts each root field behind its rule, and logs each mutation. A field that declares neither keeps the server from starting. */
export function guarded(schema: GraphQLSchema): GraphQLSchema {
  const [queries, mutations, subscriptions] = [
    schema.getQueryType(),
    schema.getMutationType(),
    schema.getSubscriptionType(),
  ].map((type) => Object.values(type?.getFields() ?? {}) as Field[]);
  for (const field of queries) check(field, 'resolve');
  for (const field of subscriptions) check(field, 'subscribe');
  for (const field of mutations) checkAndLog(field);
  return schema;
}

function declared(field: Field): { rule: Rule; deed?: Deed } {
  const { rule, deed } = field.extensions as Partial<Declared>;
  if (!rule) throw new Error(`${field.name} has no access rule`);
  return { rule, deed };
}

function check(field: Field, step: 'resolve' | 'subscribe'): void {
  const [{ rule }, inner = defaultFieldResolver] = [declared(field), field[step]];
  field[step] = async (root, args, context, info) => {
    await enforce(context, rule, args);
    return inner(root, args, context, info);
  };
}

function checkAndLog(field: Field): void {
  const [{ rule, deed }, inner = defaultFieldResolver] = [declared(field), field.resolve];
  if (!deed) throw new Error(`${field.name} has no words for the log`);
  const subjectType = getNamedType(field.type).name;
  field.resolve = async (root, args, context, info) => {
    const projectId = await enforce(context, rule, args);
    const result = await inner(root, args, context, info);
    const { id, name } = (result ?? {}) as { id?: string; name?: string };
    await logChange(context.db, {
      userId: context.user.id,
      userName: context.user.name,
      projectId: subjectType === 'Project' ? id : projectId,
      action: field.name,
      deed: typeof deed === 'string' ? deed : deed(args, result),
      ...(id && { subjectType, subjectId: id, subjectName: name }),
    });
    return result;
  };
}
