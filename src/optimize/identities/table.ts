/** Small identities, found by listing all short circuits and grouping them by what they do (Quartz, arXiv 2204.09033). */
import { LETTERS, VARIABLE, fingerprint, letterOf, octantsBetween } from './letters.js';
import { CZ, PHASE, isCliffordTurn, negated, shifted } from './word.js';
import type { Word } from './word.js';

/** The right side of an identity. Its angle is φ = ±(θ − `shift`·π/2), and it lacks `octants`·π/4, less φ if `opposite`. */
export interface Identity {
  readonly spelling: number;
  readonly shift: number;
  readonly opposite: boolean;
  readonly octants: number;
}

const NONE: readonly never[] = [];
const VARIABLES = LETTERS.reduce((set, { turn }, letter) => (turn === VARIABLE ? set | (1 << letter) : set), 0);

const lengthOf = (spelling: number): number => Math.ceil((32 - Math.clz32(spelling)) / 5);

interface Outline {
  readonly wires: number;
  /** Bit sets of letters: all of them, and those with nothing before them or after them on their wires. */
  readonly letters: number;
  readonly opening: number;
  readonly closing: number;
}

function outlineOf(spelling: number): Outline {
  let [wires, letters, opening, closing, later] = [0, 0, 0, 0, 0];
  for (let at = 0, back = 5 * lengthOf(spelling) - 5; back >= 0; at += 5, back -= 5) {
    const early = (spelling >> at) & 31;
    const late = (spelling >> back) & 31;
    if ((wires & LETTERS[early].wires) === 0) opening |= 1 << early;
    if ((later & LETTERS[late].wires) === 0) closing |= 1 << late;
    wires |= LETTERS[early].wires;
    later |= LETTERS[late].wires;
    letters |= 1 << early;
  }
  return { wires, letters, opening, closing };
}

/** Letters on different wires come in one order only, and two phase gates in a row are one. */
function mayFollow(spelling: number, letter: number): boolean {
  const { wires, kind } = LETTERS[letter];
  for (let at = 5 * lengthOf(spelling) - 5; at >= 0; at -= 5) {
    const last = (spelling >> at) & 31;
    if (LETTERS[last].wires & wires) return kind !== PHASE || LETTERS[last].kind !== PHASE;
    if (last > letter) return false;
  }
  return true;
}

export class IdentityTable {
  /** By fingerprint, shortest first, the spellings that cannot be shortened once their first or last letter is gone. */
  private readonly classes = new Map<number, number[]>([[fingerprint(0), [0]]]);
  private readonly known = new Map<number, readonly Identity[]>();

  constructor(
    readonly longest: number,
    withCz: boolean,
  ) {
    const alphabet = [...LETTERS.keys()].filter((letter) => letter > 0 && (withCz || LETTERS[letter].kind !== CZ));
    const cliffords = alphabet.filter((letter) => LETTERS[letter].turn !== VARIABLE);
    let shortest = new Set([0]);
    for (let length = 0; length < longest; length++) {
      const longer = new Set<number>();
      for (const stem of shortest) {
        for (const letter of outlineOf(stem).letters & VARIABLES ? cliffords : alphabet) {
          const spelling = stem | (letter << (5 * length));
          if (!shortest.has(spelling >> 5) || !mayFollow(stem, letter)) continue;
          const print = fingerprint(spelling);
          const equals = this.classes.get(print);
          if (equals) equals.push(spelling);
          else this.classes.set(print, [spelling]);
          if (length + 1 < longest && (!equals || lengthOf(equals[0]) > length)) longer.add(spelling);
        }
      }
      shortest = longer;
    }
  }

  /** What the spelling equals, on its own wires and with at most one more gate, by no smaller identity. */
  identitiesOf(spelling: number): readonly Identity[] {
    let found = this.known.get(spelling);
    if (!found) this.known.set(spelling, (found = this.search(spelling)));
    return found;
  }

  private search(left: number): readonly Identity[] {
    const own = outlineOf(left);
    const found: Identity[] = [];
    for (let variant = 0; variant < (own.letters & VARIABLES ? 8 : 1); variant++) {
      const shift = variant & 3;
      const opposite = variant > 3;
      for (const spelling of this.classes.get(fingerprint(left, shift, opposite)) ?? NONE) {
        if (lengthOf(spelling) > lengthOf(left) + 1) break;
        const { wires, opening, closing } = outlineOf(spelling);
        const shared = ((opening & own.opening) | (closing & own.closing)) & (variant === 0 ? -1 : ~VARIABLES);
        if (shared !== 0 || wires & ~own.wires) continue;
        found.push({ spelling, shift, opposite, octants: octantsBetween(left, shift, spelling) });
      }
    }
    return found.length > 0 ? found : NONE;
  }
}

const tables = new Map<string, IdentityTable>();

/** The table of identities with up to so many gates on their right side. It is made when first asked for. */
export function identityTable(longest: number, withCz: boolean): IdentityTable {
  const key = `${longest} ${withCz}`;
  const table = tables.get(key) ?? new IdentityTable(longest, withCz);
  tables.set(key, table);
  return table;
}

/** The spelling of up to six gates, or -1 if more than one is not Clifford. */
export function spellingOf({ kind, first, second, turn, start, end }: Word): number {
  let spelling = 0;
  let variables = 0;
  for (let k = end - 1; k >= start; k--) {
    spelling = (spelling << 5) | letterOf(kind[k], first[k], second[k], turn[k]);
    if (!isCliffordTurn(turn[k])) variables++;
  }
  return variables > 1 ? -1 : spelling;
}

/** Writes the right side of an identity of `old`, and returns the global phase that it lacks, in octants. */
export function instantiate({ spelling, shift, opposite, octants }: Identity, old: Word, fresh: Word): number {
  let angle = 0;
  for (let k = old.start; k < old.end; k++) if (!isCliffordTurn(old.turn[k])) angle = shifted(old.turn[k], -2 * shift);
  if (opposite) angle = negated(angle);
  fresh.clear();
  for (let rest = spelling; rest !== 0; rest >>= 5) {
    const { kind, first, second, turn } = LETTERS[rest & 31];
    fresh.push(kind, first, second, turn === VARIABLE ? angle : turn);
  }
  return opposite ? octants - (angle & 7) : octants;
}
