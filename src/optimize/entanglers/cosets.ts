/**
 * The Cliffords on three qubits, up to one-qubit Cliffords at their end, as a graph whose edges are entanglers
 * (Bravyi, Shaydulin, Hu and Maslov, arXiv 2105.02291). A Pauli is a vector of six bits, X then Z for each wire, and a
 * coset is known by the plane of three Paulis that each wire holds.
 */
import { parity } from '../../pauli/pauli-rows.js';

/** The order of Sp(6, 2) over that of three one-qubit groups, and the planes that a wire can hold. */
export const COSETS = 1_451_520 / 6 ** 3;
const PLANES = 336;

/** Three pairs of wires, and three letters on each wire. */
export const DEGREE = 27;

/** The most entanglers on a path. */
export const LONGEST = 8;

export const anticommute = (a: number, b: number): boolean => parity(a & (((b & 21) << 1) | ((b >> 1) & 21))) === 1;

export class Cosets {
  /** For each coset and wire, its three Paulis. Coset 0 is the identity. */
  readonly paulis = new Uint8Array(9 * COSETS);
  /** The fewest entanglers that lead to the identity. */
  readonly distances = new Uint8Array(COSETS);
  /** For each coset, nearest to the identity first. */
  readonly neighbours = new Uint16Array(DEGREE * COSETS);
  /** For each coset, how many of its neighbours are nearer than it is, and how many are no farther. */
  readonly nearer = new Uint8Array(2 * COSETS);
  /** For each coset, the set of its nine Paulis, in two words. */
  readonly held = new Int32Array(2 * COSETS);
  /** For each length and coset, the Paulis that some path of at most that length to the identity holds. */
  readonly reach = new Int32Array(2 * COSETS * (LONGEST + 1));

  private readonly planes = new Int16Array(64 * 64).fill(-1);
  private readonly byPlanes = new Int16Array(PLANES * PLANES).fill(-1);
  private count = 0;

  constructor() {
    for (let [x, plane] = [1, 0]; x < 64; x++) {
      for (let z = x + 1; z < 64; z++) {
        if (!anticommute(x, z) || (x ^ z) < z) continue;
        for (const a of [x, z, x ^ z]) for (const b of [x, z, x ^ z]) if (a !== b) this.planes[64 * a + b] = plane;
        plane++;
      }
    }
    const frames = Int32Array.of(1, 2, 4, 8, 16, 32);
    this.enter(frames, 0);
    const found = new Uint16Array(DEGREE);
    for (let coset = 0; coset < COSETS; coset++) this.explore(coset, frames, found);
    for (let length = 0; length <= LONGEST; length++) {
      for (let coset = 0; coset < COSETS && this.distances[coset] <= length; coset++) this.extendReach(coset, length);
    }
  }

  /** The coset in which the wires have these frames, X then Z for each. Two planes settle the third. */
  of(frames: Int32Array): number {
    return this.byPlanes[this.keyOf(frames)];
  }

  /** How many of the coset's neighbours lie within this distance of the identity. */
  within(coset: number, distance: number): number {
    const slack = distance - this.distances[coset];
    return slack > 0 ? DEGREE : slack < -1 ? 0 : this.nearer[2 * coset + slack + 1];
  }

  holds(coset: number, pauli: number): boolean {
    return ((this.held[2 * coset + (pauli >> 5)] >>> pauli) & 1) === 1;
  }

  /** Whether two steps amount to one: they keep the three Paulis of an idle wire, and a fourth. */
  fuse(first: number, second: number, third: number): boolean {
    const { held } = this;
    let kept = 0;
    for (let word = 0; word < 2; word++) {
      let rest = held[2 * first + word] & held[2 * second + word] & held[2 * third + word];
      for (; rest !== 0; rest &= rest - 1) kept++;
    }
    return kept > 3;
  }

  private keyOf(frames: Int32Array): number {
    return PLANES * this.planes[64 * frames[0] + frames[1]] + this.planes[64 * frames[2] + frames[3]];
  }

  private enter(frames: Int32Array, distance: number): number {
    const coset = (this.byPlanes[this.keyOf(frames)] = this.count++);
    this.distances[coset] = distance;
    for (let k = 0; k < 9; k++) {
      const at = 2 * Math.floor(k / 3);
      const pauli = k % 3 === 2 ? frames[at] ^ frames[at + 1] : frames[at + (k % 3)];
      this.paulis[9 * coset + k] = pauli;
      this.held[2 * coset + (pauli >> 5)] |= 1 << pauli;
    }
    return coset;
  }

  private explore(coset: number, frames: Int32Array, found: Uint16Array): void {
    const { paulis, distances } = this;
    const at = 9 * coset;
    let count = 0;
    for (let a = 0; a < 3; a++) {
      const b = (a + 1) % 3;
      const idle = (a + 2) % 3;
      frames[2 * idle] = paulis[at + 3 * idle];
      frames[2 * idle + 1] = paulis[at + 3 * idle + 1];
      for (let i = 0; i < 3; i++) {
        for (let j = 0; j < 3; j++) {
          frames[2 * a + 1] = paulis[at + 3 * a + i];
          frames[2 * b + 1] = paulis[at + 3 * b + j];
          frames[2 * a] = paulis[at + 3 * a + (i ? 0 : 1)] ^ frames[2 * b + 1];
          frames[2 * b] = paulis[at + 3 * b + (j ? 0 : 1)] ^ frames[2 * a + 1];
          const known = this.of(frames);
          found[count++] = known < 0 ? this.enter(frames, distances[coset] + 1) : known;
        }
      }
    }
    count = 0;
    for (let rise = 0; rise < 3; rise++) {
      const distance = distances[coset] + rise - 1;
      for (let k = 0; k < DEGREE; k++) {
        if (distances[found[k]] === distance) this.neighbours[DEGREE * coset + count++] = found[k];
      }
      if (rise < 2) this.nearer[2 * coset + rise] = count;
    }
  }

  private extendReach(coset: number, length: number): void {
    const { reach, neighbours } = this;
    let low = this.held[2 * coset];
    let high = this.held[2 * coset + 1];
    for (let k = this.within(coset, length - 1) - 1; k >= 0 && (low !== -2 || high !== -1); k--) {
      const at = 2 * (COSETS * (length - 1) + neighbours[DEGREE * coset + k]);
      low |= reach[at];
      high |= reach[at + 1];
    }
    reach[2 * (COSETS * length + coset)] = low;
    reach[2 * (COSETS * length + coset) + 1] = high;
  }
}

let shared: Cosets | undefined;

/** The graph, which a breadth-first search builds at first use. */
export const cosets = (): Cosets => (shared ??= new Cosets());
