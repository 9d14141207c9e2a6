import { defaultFieldResolver, getNamedType, type GraphQLField, type GraphQLSchema } from 'graphql';
import type { NewChange } from '../../prisma/changes.ts';
import type { Context } from '../context.ts';
import { codedError } from '../errors.ts';
import { withCurrentCaller } from './caller.ts';
import { enforce } from './enforce.ts';
import { narrowForGuests } from './guests.ts';
import { logged } from './log.ts';
import type { Declared, Deed, Rule } from './rule.ts';
import { whileAllowed } from './watch.ts';

type Field = GraphQLField<unknown, Context, Record<string, unknown>>;

/** What the log names after a deed, if the mutation returns it. */
const SUBJECT_TYPES = ['Project', 'Dataset', 'Run', 'User'];

/** Puts each root field behind its rule, and logs each mutation. A field that declares neither keeps the server from starting. */
export function guarded(schema: GraphQLSchema): GraphQLSchema {
  const [queries, mutations, subscriptions] = [
    schema.getQueryType(),
    schema.getMutationType(),
    schema.getSubscriptionType(),
  ].map((type) => Object.values(type?.getFields() ?? {}) as Field[]);
  for (const field of queries) check(field);
  for (const field of subscriptions) keepChecking(field);
  for (const field of mutations) checkAndLog(field);
  narrowForGuests(schema);
  return schema;
}

function declared(field: Field): { rule: Rule; deed?: Deed } {
  const { rule, deed } = field.extensions as Partial<Declared>;
  if (!rule) throw new Error(`${field.name} has no access rule`);
  return { rule, deed };
}

function check(field: Field): void {
  const [{ rule }, inner = defaultFieldResolver] = [declared(field), field.resolve];
  field.resolve = async (root, args, context, info) => {
    await enforce(context, rule, args);
    return inner(root, args, context, info);
  };
}

function keepChecking(field: Field): void {
  const [{ rule }, inner = defaultFieldResolver] = [declared(field), field.subscribe];
  field.subscribe = async (root, args, context, info) => {
    await enforce(context, rule, args);
    const updates = (await inner(root, args, context, info)) as AsyncIterable<unknown>;
    return whileAllowed(context, updates, (now) => enforce(now, rule, args));
  };
  // A subscription's field can also be asked for over HTTP, where only its resolver runs.
  const resolve = field.resolve ?? defaultFieldResolver;
  field.resolve = (update, args, context, info) => {
    if (update === undefined) throw codedError('BAD_USER_INPUT', 'A subscription needs a WebSocket.');
    return resolve(update, args, context, info);
  };
}

function checkAndLog(field: Field): void {
  const [{ rule, deed }, inner = defaultFieldResolver] = [declared(field), field.resolve];
  if (!deed) throw new Error(`${field.name} has no words for the log`);
  const subjectType = getNamedType(field.type).name;
  field.resolve = async (root, args, admitted, info) => {
    const context = await withCurrentCaller(admitted);
    const projectId = await enforce(context, rule, args);
    return logged(
      context,
      { action: field.name, projectId },
      async () => await inner(root, args, context, info),
      (result) => ({
        deed: typeof deed === 'string' ? deed : deed(args, result),
        ...subjectOf(subjectType, result),
      }),
    );
  };
}

function subjectOf(subjectType: string, result: unknown): Partial<NewChange> {
  const { id, name } = (result ?? {}) as { id?: string; name?: string };
  if (!id || !SUBJECT_TYPES.includes(subjectType)) return {};
  return {
    subjectType,
    subjectId: id,
    subjectName: name,
    ...(subjectType === 'Project' && { projectId: id }),
  };
}
