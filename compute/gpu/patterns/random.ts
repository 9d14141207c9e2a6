const ROUNDS = 20;
const ROTATIONS = [10, 26, 11, 21, 13, 27, 23, 5, 6, 20, 17, 11, 25, 10, 18, 20];

function round(index: number): string {
  const [first, second] = ROTATIONS.slice((2 * index) % ROTATIONS.length);
  const [left, right] = index % 2 === 0 ? 'bd' : 'db';
  const mix = (sum: string, turned: string, bits: number): string =>
    `${sum} += ${turned}; ${turned} = ((${turned} << ${bits}u) | (${turned} >> ${32 - bits}u)) ^ ${sum};`;
  return `${mix('a', left, first)} ${mix('c', right, second)} ${index % 4 === 3 ? addKey((index + 1) / 4) : ''}`;
}

function addKey(turn: number): string {
  const key = (i: number): string => ['key.x', 'key.y', 'key.z', 'key.w', 'parity'][(turn + i) % 5];
  return `a += ${key(0)}; b += ${key(1)}; c += ${key(2)}; d += ${key(3)} + ${turn}u;`;
}

/**
 * Threefry-4x32-20 (Salmon, Moraes, Dror and Shaw 2011), written out round by round. Its words are a function of a key
 * and a counter, so lanes need no order among themselves, and the past can be made again rather than stored.
 */
export const RANDOM = /* wgsl */ `
fn threefry(key: vec4u, counter: vec4u) -> vec4u {
  let parity = 0x1bd11bdau ^ key.x ^ key.y ^ key.z ^ key.w;
  var a = counter.x; var b = counter.y; var c = counter.z; var d = counter.w;
  ${addKey(0)}
  ${Array.from({ length: ROUNDS }, (_, index) => round(index)).join('\n  ')}
  return vec4u(a, b, c, d);
}

// Uniform on the open interval (0, 1), from the high bits.
fn uniforms(words: vec4u) -> vec4f { return (vec4f(words >> vec4u(9u)) + 0.5) / 8388608.0; }

// One more word, from the low bits.
fn spareWord(words: vec4u) -> u32 {
  let bytes = (words & vec4u(255u)) << vec4u(0u, 8u, 16u, 24u);
  return bytes.x | bytes.y | bytes.z | bytes.w;
}
`;
