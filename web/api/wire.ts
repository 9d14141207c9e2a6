import { spell } from './graphql.ts';

/** The fields of results that hold an enum. */
const ENUMS = [
  'boundary',
  'calibrationMethod',
  'counting',
  'filter',
  'function',
  'interactionFrom',
  'method',
  'model',
  'motion',
  'parameter',
  'process',
  'rate',
  'reconstructionMethod',
  'regression',
  'scale',
  'scaling',
  'shape',
  'stage',
  'submodel',
  'verdict',
] as const;
/** The fields whose null is a value. In any other, GraphQL's null stands for absence. */
const NULLABLE = [
  'birth',
  'essBulk',
  'essTail',
  'gatingBound',
  'givenGhost',
  'givenReal',
  'group',
  'logEvidence',
  'lower',
  'mcse',
  'name',
  'pValue',
  'radius',
  'rhat',
  'rSquared',
  'se',
  'upper',
] as const;

type Hyphenated<Text> = Text extends `${infer Head}_${infer Tail}` ? `${Head}-${Hyphenated<Tail>}` : Text;
type Spelled<Constant> = Constant extends 'K' | 'L' | 'G' | 'F' | 'J'
  ? Constant
  : Hyphenated<Lowercase<Constant & string>>;
type Absent<Value> = Value extends null ? undefined : Plain<Value>;

/** A value from the API, as its analysis declares it. A field missing from the lists above fails the type check. */
export type Plain<Wire> = Wire extends readonly (infer Item)[]
  ? Plain<Item>[]
  : Wire extends object
    ? {
        [Key in keyof Wire]: Key extends (typeof ENUMS)[number]
          ? Spelled<Wire[Key]>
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
    return [
      [key, typeof field === 'string' && ENUMS.some((name) => name === key) ? spell(field) : convert(field)],
    ];
  });
  return Object.fromEntries(fields);
}
