import type { Operation } from './kernel.ts';
import { patternAgreement } from './patterns/agreement.ts';
import { summaryAgreements } from './summaries/agreement.ts';

type PerformLater = <Result>(operation: Operation<Result>) => Promise<Result>;

/** Some drivers silently end a shader's loops after 65,535 iterations in all. */
const LOOP_LENGTH = 200_000;

const LONG_LOOP = /* wgsl */ `
fn run(lane: u32) -> bool {
  if (lane > 0u) { return true; }
  var word = 1u;
  for (var i = 0u; i < inputWord(0u); i++) { word = 1664525u * word + i; }
  setOutput(0u, word);
  return true;
}`;

/** What is wrong with an adapter, if anything. */
export async function selfTest(perform: PerformLater): Promise<string | undefined> {
  for (const check of [longLoop(), patternAgreement(), ...summaryAgreements()]) {
    const fault = await perform(check);
    if (fault) return fault;
  }
  return undefined;
}

function longLoop(): Operation<string | undefined> {
  let word = 1;
  for (let i = 0; i < LOOP_LENGTH; i++) word = (Math.imul(1664525, word) + i) >>> 0;
  return {
    kernel: { name: 'long loop', source: LONG_LOOP },
    tasks: [{ input: Uint32Array.of(LOOP_LENGTH), outputWords: 1 }],
    read: ([output]) => (output[0] === word ? undefined : 'it cuts long loops short'),
  };
}
