import { gateNames } from '../../circuit/gate-table.js';
import { CONSTANTS, FUNCTIONS } from './arithmetic.js';
import { ALIASES, isStandard } from './library.js';
import { TYPE_NAMES } from './values.js';

const KEYWORDS =
  `OPENQASM include defcalgrammar def cal defcal gate extern box let break continue if else end return for
  while in switch case default nop pragma input output const readonly mutable qreg creg complex array void stretch gphase
  inv pow ctrl negctrl durationof sizeof delay reset measure barrier opaque im dt ns us ms U u2 u3 real imag`.split(
    /\s+/,
  );

const RESERVED = [
  ...KEYWORDS,
  ...TYPE_NAMES,
  ...CONSTANTS.keys(),
  ...FUNCTIONS.keys(),
  ...ALIASES.keys(),
  ...gateNames.filter(isStandard),
];

/** Those that start like `_a0` and `_q0` are kept for the insides of gates. */
const LEGAL = /^(?!_[aq]\d)[\p{L}_][\p{L}\d_]*$/u;

/** Hands out distinct legal identifiers. Gates, registers and inputs share one namespace. */
export class Names {
  private readonly taken = new Set(RESERVED);
  private readonly suffixes = new Map<string, number>();

  private claim(name: string): boolean {
    return LEGAL.test(name) && this.taken.size < this.taken.add(name).size;
  }

  /** The name itself if it is free, or else one like it that starts with `prefix`. */
  one(name: string, prefix: string): string {
    if (this.claim(name)) return name;
    const stem = prefix + name.replace(/[^\p{L}\d_]/gu, '_');
    for (let suffix = this.suffixes.get(stem) ?? 1; ; suffix++) {
      const candidate = suffix === 1 ? stem : `${stem}_${suffix}`;
      this.suffixes.set(stem, suffix);
      if (this.claim(candidate)) return candidate;
    }
  }

  /** Names that are legal already are served first, so they never change. */
  all(names: readonly string[], prefix: string): string[] {
    const kept = names.map((name) => this.claim(name));
    return names.map((name, k) => (kept[k] ? name : this.one(name, prefix)));
  }
}
