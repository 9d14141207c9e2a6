import { LANES } from './kernel.ts';
import { OFFSETS_PER_TASK } from './layout.ts';

/** What every kernel is compiled with. Positions count words from the start of the task's own part of a buffer. */
export const PRELUDE = /* wgsl */ `
const LANES = ${LANES}u;

// The inputs begin with a parcel's offsets, and the outputs with whether each is finished.
@group(0) @binding(0) var<storage, read> allInputs: array<u32>;
@group(0) @binding(1) var<storage, read_write> allOutputs: array<atomic<u32>>;
@group(0) @binding(2) var<storage, read_write> allScratch: array<atomic<u32>>;

struct Offsets { input: u32, shares: u32, output: u32, scratch: u32 }
var<private> offsets: Offsets;
var<private> ownLane: u32;
var<workgroup> broadcast: u32;

fn inputWord(at: u32) -> u32 { return allInputs[offsets.input + at]; }
fn inputFloat(at: u32) -> f32 { return bitcast<f32>(inputWord(at)); }
fn commonWord(at: u32) -> u32 { return allInputs[offsets.shares + at]; }
fn commonFloat(at: u32) -> f32 { return bitcast<f32>(commonWord(at)); }

// Those that add or swap are atomic, and return what was there.
fn setOutput(at: u32, word: u32) { atomicStore(&allOutputs[offsets.output + at], word); }
fn setOutputFloat(at: u32, value: f32) { setOutput(at, bitcast<u32>(value)); }
fn addToOutput(at: u32, word: u32) -> u32 { return atomicAdd(&allOutputs[offsets.output + at], word); }

fn scratchWord(at: u32) -> u32 { return atomicLoad(&allScratch[offsets.scratch + at]); }
fn scratchFloat(at: u32) -> f32 { return bitcast<f32>(scratchWord(at)); }
fn setScratch(at: u32, word: u32) { atomicStore(&allScratch[offsets.scratch + at], word); }
fn setScratchFloat(at: u32, value: f32) { setScratch(at, bitcast<u32>(value)); }
fn addToScratch(at: u32, word: u32) -> u32 { return atomicAdd(&allScratch[offsets.scratch + at], word); }
fn swapScratch(at: u32, word: u32) -> u32 { return atomicExchange(&allScratch[offsets.scratch + at], word); }

// Lane 0's value, in a form that WGSL accepts as the condition of a loop or branch that holds a barrier.
fn agreed(word: u32) -> u32 {
  if (ownLane == 0u) { broadcast = word; }
  return workgroupUniformLoad(&broadcast);
}

@compute @workgroup_size(LANES)
fn main(
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(local_invocation_index) lane: u32,
) {
  let row = ${OFFSETS_PER_TASK}u * group.x;
  let rowsEnd = ${OFFSETS_PER_TASK}u * groups.x;
  offsets = Offsets(rowsEnd + allInputs[row], rowsEnd + allInputs[row + 1u], groups.x + allInputs[row + 2u], allInputs[row + 3u]);
  ownLane = lane;
  if (agreed(atomicLoad(&allOutputs[group.x])) != 0u) { return; }
  let finished = run(lane);
  if (lane == 0u && finished) { atomicStore(&allOutputs[group.x], 1u); }
}
`;
