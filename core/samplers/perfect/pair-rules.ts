import { ABSENT } from './status.ts';

/** A rule is another point's id, then a bit for each joint state (own, other's) that cannot occur: 00, 01, 10, 11. */
const STATE_BITS = 4;
const NOWHERE = -1;

/** Which joint states of two points are impossible, while neither's own state is known. */
export class PairRules {
  /** After `takeOut`: the points of the group, then the outsiders that had a rule with any of them. */
  readonly involved: number[] = [];
  /**
   * Entry 2 i + s says what follows if `involved[i]` is absent (s = 0) or present (s = 1): the members of the group,
   * as bits, that must then be present, and those that must be absent.
   */
  readonly required: number[] = [];
  readonly excluded: number[] = [];
  private readonly lists: (number[] | undefined)[];
  /** Where each point stands in `involved`. */
  private readonly places: Int32Array;

  /** `lastAsked` is when each point is last a blocker, on a clock that counts down. Its rules lapse after that. */
  constructor(
    private readonly status: Uint8Array,
    private readonly lastAsked: Int32Array,
  ) {
    this.lists = new Array<undefined>(lastAsked.length).fill(undefined);
    this.places = new Int32Array(lastAsked.length).fill(NOWHERE);
  }

  /** Removes every rule on the first `size` points of `group`, and returns how many points they involved. */
  takeOut(group: readonly number[], size: number, now: number): number {
    const { involved, required, excluded, lists, places } = this;
    let count = 0;
    while (count < size) this.involve(group[count], count++);
    for (let member = 0; member < size; member++) {
      const list = lists[group[member]] ?? [];
      for (const rule of list) {
        const other = rule >> STATE_BITS;
        if (!this.matters(other, now)) continue;
        if (places[other] === NOWHERE) this.involve(other, count++);
        const entry = 2 * places[other];
        required[entry] |= (rule & 1) << member;
        required[entry + 1] |= ((rule >> 1) & 1) << member;
        excluded[entry] |= ((rule >> 2) & 1) << member;
        excluded[entry + 1] |= ((rule >> 3) & 1) << member;
      }
      lists[group[member]] = undefined;
    }
    for (let i = size; i < count; i++) this.dropRulesOnGroup(lists[involved[i]] ?? [], size, now);
    for (let i = 0; i < count; i++) places[involved[i]] = NOWHERE;
    return count;
  }

  /** Each of the four is 1 if that joint state of a and b is impossible. */
  add(a: number, b: number, neither: number, onlyB: number, onlyA: number, both: number): void {
    (this.lists[a] ??= []).push((b << STATE_BITS) | neither | (onlyB << 1) | (onlyA << 2) | (both << 3));
    (this.lists[b] ??= []).push((a << STATE_BITS) | neither | (onlyA << 1) | (onlyB << 2) | (both << 3));
  }

  matters(id: number, now: number): boolean {
    return this.status[id] !== ABSENT && this.lastAsked[id] <= now;
  }

  private involve(id: number, place: number): void {
    const { required, excluded } = this;
    this.involved[place] = id;
    this.places[id] = place;
    required[2 * place] = excluded[2 * place] = 0;
    required[2 * place + 1] = excluded[2 * place + 1] = 0;
  }

  private dropRulesOnGroup(list: number[], size: number, now: number): void {
    let kept = 0;
    for (const rule of list) {
      const other = rule >> STATE_BITS;
      const isMember = this.places[other] !== NOWHERE && this.places[other] < size;
      if (!isMember && this.matters(other, now)) list[kept++] = rule;
    }
    while (list.length > kept) list.pop();
  }
}
