import {
  defaultFieldResolver,
  getNamedType,
  isListType,
  isNonNullType,
  isObjectType,
  type GraphQLError,
  type GraphQLField,
  type GraphQLSchema,
} from 'graphql';
import { findAnalysis, objectShapeOf, storedOptions } from '../../analyses/index.ts';
import type { Project } from '../../prisma/client.ts';
import type { RunRecord } from '../../prisma/runs.ts';
import type { Context } from '../context.ts';
import { codedError } from '../errors.ts';

/** A guest's rule opens one run. This keeps nested fields from leading on from there to the rest of its project. */

type Field = GraphQLField<unknown, Context>;

/** Every field that leads to one of these, or to a page of them, is closed, as is any that is added later. */
const CLOSED_TYPES = /^(Project|Dataset|Run|User)(Connection)?$/;
const OPEN_FIELDS = ['Run.dataset', 'Project.id', 'Project.name', 'Project.createdAt', 'Project.role'];

export function closedToGuests(): GraphQLError {
  return codedError('FORBIDDEN', 'A share link only lets you read the run that it was made for.');
}

/** A guest does not get what the run copied from one that it builds on, which is that other run's result. */
export function optionsFor({ share }: Context, run: RunRecord): object {
  const analysis = findAnalysis(run.analysis);
  const { fields } = objectShapeOf(analysis.options);
  const options = Object.entries(storedOptions(analysis, run.options));
  return Object.fromEntries(options.filter(([name]) => !(share && fields[name]?.suppliedByHost)));
}

export function narrowForGuests(schema: GraphQLSchema): void {
  const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    if (roots.includes(type)) continue;
    for (const field of Object.values(type.getFields()) as Field[]) {
      const name = `${type.name}.${field.name}`;
      const isClosed = type.name === 'Project' || CLOSED_TYPES.test(getNamedType(field.type).name);
      if (name === 'Run.project') answerGuests(field, (run) => nameless(run as RunRecord));
      else if (isClosed && !OPEN_FIELDS.includes(name)) answerGuests(field, () => nothing(field));
    }
  }
}

function answerGuests(field: Field, answer: (parent: unknown) => unknown): void {
  const inner = field.resolve ?? defaultFieldResolver;
  field.resolve = (parent, args, context, info) =>
    context.share ? answer(parent) : inner(parent, args, context, info);
}

/** Null or an empty list where the type allows it, so that a query written for members still works. */
function nothing({ type }: Field): null | [] {
  if (!isNonNullType(type)) return null;
  if (isListType(type.ofType)) return [];
  throw closedToGuests();
}

function nameless({ projectId, createdAt }: RunRecord): Pick<Project, 'id' | 'name' | 'createdAt'> {
  return { id: projectId, name: 'Shared with you', createdAt };
}
