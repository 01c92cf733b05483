/** Boolean functions of a circuit's bits, as ordered decision diagrams (Bryant, 1986). Equal functions are one object. */
import type { Condition } from '../../circuit/condition.js';

export interface Decision {
  readonly id: number;
  readonly wire: number;
  readonly low: Formula;
  readonly high: Formula;
}

export type Formula = boolean | Decision;

const idOf = (f: Formula): number => (typeof f === 'boolean' ? Number(f) : f.id);
const topOf = (f: Formula): number => (typeof f === 'boolean' ? Infinity : f.wire);
const given = (f: Formula, wire: number, side: 'low' | 'high'): Formula =>
  typeof f !== 'boolean' && f.wire === wire ? f[side] : f;

function decisionsOf(f: Formula): Decision[] {
  const seen = new Set(typeof f === 'boolean' ? [] : [f]);
  for (const { low, high } of seen) for (const next of [low, high]) if (typeof next !== 'boolean') seen.add(next);
  return [...seen];
}

/** The wires that the function depends on. */
export const supportOf = (f: Formula): Set<number> => new Set(decisionsOf(f).map(({ wire }) => wire));

/** How many conditions spell the function, found without listing them. A decision is made after those below it. */
export function countCases(f: Formula): number {
  const counts = new Map<Formula, number>([[true, 1]]);
  const count = (g: Formula): number => counts.get(g) ?? 0;
  for (const each of decisionsOf(f).sort((a, b) => a.id - b.id)) counts.set(each, count(each.low) + count(each.high));
  return count(f);
}

export class Logic {
  private readonly decisions = new Map<string, Decision>();
  private readonly choices = new Map<string, Formula>();

  /** `step` is told of each piece of work and how deep it lies, and may abandon it. */
  constructor(private readonly step: (depth: number, isNew: boolean) => void) {}

  private decision(wire: number, low: Formula, high: Formula): Formula {
    if (low === high) return low;
    const key = `${wire} ${idOf(low)} ${idOf(high)}`;
    let found = this.decisions.get(key);
    if (!found) this.decisions.set(key, (found = { id: this.decisions.size + 2, wire, low, high }));
    return found;
  }

  bit(wire: number): Formula {
    return this.decision(wire, false, true);
  }

  /** `test ? yes : no` */
  choose(test: Formula, yes: Formula, no: Formula, depth = 0): Formula {
    if (typeof test === 'boolean') return test ? yes : no;
    if (yes === no) return yes;
    if (yes === true && no === false) return test;
    const key = `${test.id} ${idOf(yes)} ${idOf(no)}`;
    let found = this.choices.get(key);
    if (found !== undefined) return found;
    this.step(depth, true);
    const wire = Math.min(test.wire, topOf(yes), topOf(no));
    const half = (side: 'low' | 'high'): Formula =>
      this.choose(given(test, wire, side), given(yes, wire, side), given(no, wire, side), depth + 1);
    this.choices.set(key, (found = this.decision(wire, half('low'), half('high'))));
    return found;
  }

  readonly not = (a: Formula): Formula => this.choose(a, false, true);
  readonly and = (a: Formula, b: Formula): Formula => this.choose(a, b, false);
  readonly or = (a: Formula, b: Formula): Formula => this.choose(a, true, b);
  readonly xor = (a: Formula, b: Formula): Formula => this.choose(a, this.not(b), b);

  /** Conditions of which exactly one holds where the function does, and none elsewhere. */
  conditions(f: Formula): Condition[] {
    const found: Condition[] = [];
    const bits: number[] = [];
    const walk = (at: Formula, value: bigint): void => {
      if (at === false) return;
      this.step(bits.length, false);
      if (at === true) return void found.push({ bits: [...bits], value });
      const weight = 1n << BigInt(bits.push(at.wire) - 1);
      walk(at.low, value);
      walk(at.high, value | weight);
      bits.pop();
    };
    walk(f, 0n);
    return found;
  }
}
