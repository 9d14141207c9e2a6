import { asFloats } from './kernel.ts';

type Fields = Readonly<Record<string, 'u32' | 'f32'>>;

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
  const reads = names.map((name, i) => `${fields[name] === 'u32' ? 'inputWord' : 'inputFloat'}(at + ${i}u)`);
  return {
    words: names.length,
    source: `
      struct ${struct} { ${names.map((name) => `${name}: ${fields[name]}`).join(', ')} }
      fn read${struct}(at: u32) -> ${struct} { return ${struct}(${reads.join(', ')}); }`,
    write(values, input, at) {
      const floats = asFloats(input);
      names.forEach((name, i) => ((fields[name] === 'u32' ? input : floats)[at + i] = values[name]));
    },
  };
}
