import { spell } from './graphql.ts';

/** The fields of results that hold an enum, or a list of them. Some hold numbers in another result. */
const ENUMS = [
  'boundary',
  'calibrationMethod',
  'channel',
  'counting',
  'filter',
  'function',
  'interactionFrom',
  'kind',
  'kinds',
  'method',
  'model',
  'motion',
  'orientMethod',
  'parameter',
  'polarity',
  'process',
  'rate',
  'reconstructionMethod',
  'regression',
  'scale',
  'scaling',
  'shape',
  'source',
  'stage',
  'submodel',
  'verdict',
] as const;
/** The fields whose null is a value. In any other, GraphQL's null stands for absence. */
const NULLABLE = [
  'angle',
  'birth',
  'correlation',
  'detailCorrelation',
  'disagreement',
  'essBulk',
  'essTail',
  'gatingBound',
  'givenGhost',
  'givenReal',
  'group',
  'length',
  'logEvidence',
  'lower',
  'mcse',
  'name',
  'noOrientationReason',
  'orientation',
  'pValue',
  'radius',
  'rhat',
  'rSquared',
  'se',
  'slant',
  'slantInterval',
  'tilt',
  'tiltInterval',
  'upper',
  'width',
] as const;

type Hyphenated<Text> = Text extends `${infer Head}_${infer Tail}` ? `${Head}-${Hyphenated<Tail>}` : Text;
type Spelled<Constant> = Constant extends 'K' | 'L' | 'G' | 'F' | 'J'
  ? Constant
  : Hyphenated<Lowercase<Constant & string>>;
type Enumerated<Value> = Value extends readonly string[]
  ? Spelled<Value[number]>[]
  : Value extends readonly unknown[]
    ? Value
    : Spelled<Value>;
type Absent<Value> = Value extends null ? undefined : Plain<Value>;

/** A value from the API, as its analysis declares it. A field missing from the lists above fails the type check. */
export type Plain<Wire> = Wire extends readonly (infer Item)[]
  ? Plain<Item>[]
  : Wire extends object
    ? {
        [Key in keyof Wire]: Key extends (typeof ENUMS)[number]
          ? Enumerated<Wire[Key]>
          : Key extends (typeof NULLABLE)[number]
            ? Wire[Key]
            : Absent<Wire[Key]>;
      }
    : Wire;

export function fromWire<Wire>(value: Wire): Plain<Wire> {
  return convert(value) as Plain<Wire>;
}

function convert(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(convert);
  if (typeof value !== 'object' || value === null) return value;
  const fields = Object.entries(value).flatMap(([key, field]: [string, unknown]) => {
    if (field === null) return NULLABLE.some((name) => name === key) ? [[key, null]] : [];
    return [[key, ENUMS.some((name) => name === key) ? spelled(field) : convert(field)]];
  });
  return Object.fromEntries(fields);
}

function spelled(field: unknown): unknown {
  if (Array.isArray(field)) return field.map(spelled);
  return typeof field === 'string' ? spell(field) : convert(field);
}
