// A block holds four points for one SIMD test, in one cache line: four x, four y, four sites, and the next block of
// its cell. An empty lane has an infinite x.
export const Y = 16;
export const SITE = 32;
export const NEXT = 48;
export const BLOCK = 64;

let released: usize = 0;

/** Returns the first of `count` empty blocks in a row, and forgets all earlier ones. */
export function startBlocks(count: i32): usize {
  released = 0;
  return allocate(count);
}

/** As bits. */
// @inline
export function emptyLanes(block: usize): i32 {
  return i32x4.bitmask(f32x4.eq(v128.load(block), f32x4.splat(f32.POSITIVE_INFINITY)));
}

// @inline
export function squaredDistances(block: usize, xs: v128, ys: v128): v128 {
  const dx = f32x4.sub(v128.load(block), xs);
  const dy = f32x4.sub(v128.load(block, Y), ys);
  return f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy));
}

// @inline
export function nextOf(block: usize): usize {
  return load<usize>(block, NEXT);
}

/** The first block after `full` that has room, which is appended if there is none. */
export function withRoomAfter(full: usize): usize {
  let block = full;
  while (nextOf(block)) {
    block = nextOf(block);
    if (emptyLanes(block)) return block;
  }
  const added = released || allocate(1);
  released = nextOf(added);
  store<usize>(added, 0, NEXT);
  store<usize>(block, added, NEXT);
  return added;
}

/** Takes an empty block out of the list that starts at `first`. */
export function release(block: usize, first: usize): void {
  let previous = first;
  while (nextOf(previous) !== block) previous = nextOf(previous);
  store<usize>(previous, nextOf(block), NEXT);
  store<usize>(block, released, NEXT);
  released = block;
}

function allocate(count: i32): usize {
  const first = (heap.alloc((count + 1) * BLOCK) + BLOCK - 1) & ~(BLOCK - 1);
  memory.fill(first, 0, count * BLOCK);
  for (let i = 0; i < count; i++) v128.store(first + i * BLOCK, f32x4.splat(f32.POSITIVE_INFINITY));
  return first;
}
