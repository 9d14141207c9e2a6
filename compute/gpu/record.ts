import { asWords } from './kernel.ts';

type Fields = Readonly<Record<string, 'u32' | 'f32'>>;

const float = new Float32Array(1);
const word = asWords(float);

/** In single precision. */
export function bitsOf(value: number): number {
  float[0] = value;
  return word[0];
}

/** Numbers with one layout on both sides, so that a packer and its shader cannot disagree. */
export interface InputRecord<Name extends string> {
  readonly words: number;
  /** Declares the struct, and `read<Struct>(at)`, which takes one from the task's input. */
  readonly source: string;
  write(values: Readonly<Record<Name, number>>, input: Uint32Array, at: number): void;
}

export function inputRecord<Given extends Fields>(
  struct: string,
  fields: Given,
): InputRecord<keyof Given & string> {
  const names = Object.keys(fields) as (keyof Given & string)[];
  const isFloat = names.map((name) => fields[name] === 'f32');
  const reads = names.map((_, i) => `${isFloat[i] ? 'inputFloat' : 'inputWord'}(at + ${i}u)`);
  return {
    words: names.length,
    source: `
      struct ${struct} { ${names.map((name) => `${name}: ${fields[name]}`).join(', ')} }
      fn read${struct}(at: u32) -> ${struct} { return ${struct}(${reads.join(', ')}); }`,
    write(values, input, at) {
      names.forEach((name, i) => (input[at + i] = isFloat[i] ? bitsOf(values[name]) : values[name]));
    },
  };
}
