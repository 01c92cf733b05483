/**
 * The gates of an identity on three wires, and what a list of them does, exactly. A spelling is such a list as one
 * integer, five bits a letter, with its first letter lowest.
 */
import { CX, CZ, H, PHASE, X, isCliffordTurn } from './word.js';

export interface Letter {
  readonly kind: number;
  readonly first: number;
  readonly second: number;
  readonly turn: number;
  /** Its wires, as a bit set. */
  readonly wires: number;
}

/** The turn of a phase gate whose angle is a variable, θ. A spelling has at most one. */
export const VARIABLE = 1;

const letter = (kind: number, first: number, second: number, turn = 0): Letter => ({
  kind,
  first,
  second,
  turn,
  wires: (1 << first) | (1 << second),
});
const onEachWire = (kind: number, turn = 0): Letter[] => [0, 1, 2].map((wire) => letter(kind, wire, wire, turn));

/** Letter 0 ends a spelling. */
export const LETTERS: readonly Letter[] = [
  letter(H, 0, 0),
  ...[H, X].flatMap((kind) => onEachWire(kind)),
  ...[VARIABLE, 2, 4, 6].flatMap((turn) => onEachWire(PHASE, turn)),
  ...[0, 1, 2].flatMap((control) => [1, 2].map((step) => letter(CX, control, (control + step) % 3))),
  ...[0, 1, 2].map((idle) => letter(CZ, (idle + 1) % 3, (idle + 2) % 3)),
];

export function letterOf(kind: number, first: number, second: number, turn: number): number {
  if (kind === CX) return 18 + 2 * first + ((second + 3 - first) % 3);
  if (kind === CZ) return 28 - first - second;
  return 1 + first + 3 * (kind === PHASE && !isCliffordTurn(turn) ? 2 : kind + (turn >> 1));
}

const AXIS = 1 << 6;
const xs = new Int32Array(3);
const zs = new Int32Array(3);

/**
 * With θ = ±φ + `shift`·π/2, the gates are a Clifford and then a turn by φ about a Pauli. This is the tableau of that
 * Clifford with the Pauli as a seventh row, in 49 bits. It is no hash: equal numbers mean equal matrices, up to phase.
 */
export function fingerprint(spelling: number, shift = 0, opposite = false): number {
  let signs = 0;
  for (let wire = 0; wire < 3; wire++) {
    xs[wire] = 1 << wire;
    zs[wire] = 8 << wire;
  }
  for (let rest = spelling; rest !== 0; rest >>= 5) {
    const { kind, first: a, second: b, turn } = LETTERS[rest & 31];
    if (kind === H) {
      const x = xs[a];
      signs ^= x & zs[a];
      xs[a] = zs[a];
      zs[a] = x;
    } else if (kind === X) signs ^= zs[a];
    else if (kind === CX) {
      signs ^= xs[a] & zs[b] & ~(xs[b] ^ zs[a]);
      xs[b] ^= xs[a];
      zs[a] ^= zs[b];
    } else if (kind === CZ) {
      signs ^= xs[a] & xs[b] & (zs[a] ^ zs[b]);
      zs[a] ^= xs[b];
      zs[b] ^= xs[a];
    } else {
      for (let power = turn === VARIABLE ? shift : turn >> 1; power > 0; power--) {
        signs ^= xs[a] & zs[a];
        zs[a] ^= xs[a];
      }
      if (turn === VARIABLE) zs[a] |= AXIS;
      if (turn === VARIABLE && opposite) signs |= AXIS;
    }
  }
  const low = xs[0] | (xs[1] << 7) | (xs[2] << 14) | (signs << 21);
  return (zs[0] | (zs[1] << 7) | (zs[2] << 14)) * 2 ** 28 + low;
}

/** Modulo 17, the number 2 has order 8 and plays e^(iπ/4), and 14 plays 1/√2. */
const PRIME = 17;
const ROOT_HALF = 14;
const amplitudes = new Int32Array(8);

/** The first amplitude that is not zero, on |000⟩ and with θ = `shift`·π/2. It is a unit, so it stays so modulo 17. */
function leadingAmplitude(spelling: number, shift: number): number {
  amplitudes.fill(0)[0] = 1;
  for (let rest = spelling; rest !== 0; rest >>= 5) {
    const { kind, second, turn, wires } = LETTERS[rest & 31];
    for (let high = wires; high < 8; high = (high + 1) | wires) {
      const low = high ^ (1 << second);
      const zero = amplitudes[low];
      const one = amplitudes[high];
      if (kind === H) {
        amplitudes[low] = ((zero + one) * ROOT_HALF) % PRIME;
        amplitudes[high] = ((zero + PRIME - one) * ROOT_HALF) % PRIME;
      } else if (kind === X || kind === CX) {
        amplitudes[low] = one;
        amplitudes[high] = zero;
      } else amplitudes[high] = (one << (kind === CZ ? 4 : turn === VARIABLE ? 2 * shift : turn)) % PRIME;
    }
  }
  return amplitudes[amplitudes.findIndex((amplitude) => amplitude !== 0)];
}

/** The k for which `left` at θ = `shift`·π/2 is e^(ikπ/4) times `right` at θ = 0. Their fingerprints must agree. */
export function octantsBetween(left: number, shift: number, right: number): number {
  const [wanted, given] = [leadingAmplitude(left, shift), leadingAmplitude(right, 0)];
  return [0, 1, 2, 3, 4, 5, 6, 7].findIndex((octants) => (given << octants) % PRIME === wanted);
}
