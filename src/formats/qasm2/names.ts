import { definitionOf, gateNames } from '../../circuit/gate-table.js';
import { functions } from '../qasm/expression.js';
import { KEYWORDS } from './library.js';

/** In Qiskit, registers share one namespace with gates, functions and keywords. */
const RESERVED = [...KEYWORDS, 'pi', ...functions.keys(), ...gateNames.filter((name) => definitionOf(name).qasm2)];

const LEGAL = /^[a-z]\w*$/;

export interface Wanted {
  readonly name: string;
  /** Put before a name that cannot stand as it is. */
  readonly prefix: string;
}

/** A distinct legal identifier for each name. Names that are legal already are served first, so they never change. */
export function identifiers(wanted: readonly Wanted[], defined: Iterable<string>): string[] {
  const taken = new Set([...RESERVED, ...defined]);
  const claim = (name: string): boolean => LEGAL.test(name) && taken.size < taken.add(name).size;
  const kept = wanted.map(({ name }) => claim(name));
  const suffixes = new Map<string, number>();
  return wanted.map(({ name, prefix }, k) => {
    if (kept[k]) return name;
    const stem = prefix + name.replace(/\W/gu, '_');
    for (let suffix = suffixes.get(stem) ?? 1; ; suffix++) {
      const candidate = suffix === 1 ? stem : `${stem}_${suffix}`;
      suffixes.set(stem, suffix);
      if (claim(candidate)) return candidate;
    }
  });
}
