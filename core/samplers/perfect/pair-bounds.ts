import { PairRules } from './pair-rules.ts';
import type { Past } from './past.ts';
import { ABSENT, PRESENT, UNKNOWN } from './status.ts';

/** A birth with more than these is too costly to reason about, and leaves all its points unknown. */
const MAX_BLOCKERS = 24;
const MAX_CASES = 2048;
/** Measured: so many tests of a case take as long as an event of the past. */
const TESTS_PER_EVENT = 4;

/**
 * Replays the past forwards, from a start at which nothing is known. A newborn point with no blocker present enters,
 * and one with a lone blocker takes its place (Huber 2012). A death needs no step: the dead block no one.
 *
 * Beside each point's status, it tracks what is known of pairs: a newborn point and its blocker are never both
 * present, a point that may have displaced another cannot be absent along with it, and so on. Two possible blockers
 * that exclude each other then count as one, which more than doubles the crowding at which the bounds close.
 *
 * A case is a set of a birth's blockers, as bits, that the rules allow to be the present ones.
 */
export class PairBounds {
  /** In events of the past. */
  work = 0;
  readonly status: Uint8Array;
  private readonly rules: PairRules;
  /** A birth's possible blockers, and then the newborn point. */
  private readonly group: number[] = [];
  /** Each case, and what the birth makes of it. */
  private readonly before: number[] = [];
  private readonly after: number[] = [];

  constructor(private readonly past: Past) {
    this.status = new Uint8Array(past.idCount).fill(UNKNOWN);
    this.rules = new PairRules(this.status, whenLastAsked(past));
  }

  /** Returns whether, within `budget`, it got to time 0 and knew the first `count` points there. */
  decide(count: number, budget: number): boolean {
    const { group, status } = this;
    const { births, length } = this.past;
    for (let at = length; at > 0;) {
      if (this.work > budget) return false;
      const id = births[--at];
      let present = 0;
      let possible = 0;
      for (let left = births[--at]; left > 0; left--) {
        const blocker = (group[possible] = births[--at]);
        possible += +(status[blocker] !== ABSENT);
        present += +(status[blocker] === PRESENT);
      }
      group[possible] = id;
      if (present > 1) status[id] = ABSENT;
      else if (possible > 1) this.reason(possible, at);
      else {
        status[group[0]] = ABSENT;
        status[id] = PRESENT;
      }
    }
    return !status.subarray(0, count).includes(UNKNOWN);
  }

  private reason(blockers: number, now: number): void {
    const { group, status, rules, before, after } = this;
    const involved = rules.takeOut(group, blockers + 1, now);
    const cases = blockers > MAX_BLOCKERS ? Infinity : this.listCases(blockers);
    this.work += (Math.min(cases, MAX_CASES) * involved) / TESTS_PER_EVENT;
    if (cases > MAX_CASES) {
      for (let i = 0; i <= blockers; i++) status[group[i]] = UNKNOWN;
      return;
    }

    // Two blockers keep the newborn point out. Otherwise it is left alone.
    let some = 0;
    let all = -1;
    for (let i = 0; i < cases; i++) {
      after[i] = before[i] & (before[i] - 1) ? before[i] : 1 << blockers;
      some |= after[i];
      all &= after[i];
    }
    let open = 0;
    for (let i = 0; i <= blockers; i++) {
      const bit = 1 << i;
      status[group[i]] = all & bit ? PRESENT : some & bit ? UNKNOWN : ABSENT;
      if (status[group[i]] === UNKNOWN && rules.matters(group[i], now - 1)) {
        if (open) this.relate(group[i], open, after, cases, 0, bit, bit, 0);
        open |= bit;
      }
    }
    const { required, excluded } = rules;
    for (let i = blockers + 1, entry = 2 * i; i < involved && open; i++, entry += 2) {
      this.relate(
        rules.involved[i],
        open,
        before,
        cases,
        required[entry],
        excluded[entry],
        required[entry + 1],
        excluded[entry + 1],
      );
    }
  }

  /** Fills `before`, a blocker at a time, and returns how many cases there are; it stops once they are too many. */
  private listCases(blockers: number): number {
    const { before, after: extended, group, status } = this;
    const { required, excluded } = this.rules;
    let cases = 1;
    before[0] = 0;
    for (let i = 0; i < blockers && cases <= MAX_CASES; i++) {
      const earlier = (1 << i) - 1;
      let count = 0;
      for (let state = +(status[group[i]] === PRESENT); state <= 1; state++) {
        const wanted = required[2 * i + state] & earlier;
        const barred = excluded[2 * i + state];
        for (let k = 0; k < cases; k++) {
          extended[count] = before[k] | (state << i);
          count += fits(before[k], wanted, barred);
        }
      }
      for (cases = 0; cases < count; cases++) before[cases] = extended[cases];
    }
    return cases;
  }

  /**
   * Adds the rules between a point and the `open` members of the group. It can be absent only in the cases whose
   * entry of `tested` fits the first two masks, and present only in those that fit the last two.
   */
  private relate(
    id: number,
    open: number,
    tested: readonly number[],
    cases: number,
    requiredIfAbsent: number,
    excludedIfAbsent: number,
    requiredIfPresent: number,
    excludedIfPresent: number,
  ): void {
    // Each is the members that are never so, together with this point.
    let neither = open;
    let onlyMember = open;
    let onlyPoint = open;
    let both = open;
    for (let i = 0; i < cases; i++) {
      const outcome = this.after[i];
      const ifAbsent = 0 - fits(tested[i], requiredIfAbsent, excludedIfAbsent);
      const ifPresent = 0 - fits(tested[i], requiredIfPresent, excludedIfPresent);
      neither &= ~(ifAbsent & ~outcome);
      onlyMember &= ~(ifAbsent & outcome);
      onlyPoint &= ~(ifPresent & ~outcome);
      both &= ~(ifPresent & outcome);
    }
    for (let left = neither | onlyMember | onlyPoint | both; left !== 0; left &= left - 1) {
      const i = 31 - Math.clz32(left & -left);
      this.rules.add(
        id,
        this.group[i],
        (neither >> i) & 1,
        (onlyMember >> i) & 1,
        (onlyPoint >> i) & 1,
        (both >> i) & 1,
      );
    }
  }
}

/** 1 or 0. */
function fits(set: number, required: number, excluded: number): number {
  return +(((set & excluded) | (~set & required)) === 0);
}

/** For each point, where the last birth that it could block is stored. Later births are stored nearer the start. */
function whenLastAsked({ births, length, idCount }: Past): Int32Array {
  const lastAsked = new Int32Array(idCount).fill(length);
  for (let at = length; at > 0;) {
    const blockers = births[at - 2];
    at -= blockers + 2;
    for (let i = 0; i < blockers; i++) lastAsked[births[at + i]] = at;
  }
  return lastAsked;
}
