/** In milliseconds: how long a wait is polled without rest. */
const EAGER = 2;

let waitingSince = 0;

/** Call at each submission, so that a short dispatch is noticed as soon as it ends. */
export function pollEagerly(): void {
  waitingSince = performance.now();
}

/**
 * The webgpu package waits for the device by polling it through the global `setImmediate`, which takes a whole core
 * from the chains. After a moment, this makes it rest a millisecond between polls.
 */
export function pacePolling(): void {
  const { setImmediate: atOnce } = globalThis;
  const paced = (poll: () => void): unknown =>
    performance.now() - waitingSince < EAGER ? atOnce(poll) : setTimeout(poll, 1);
  Object.assign(globalThis, { setImmediate: paced });
}
