/** Bits that say what a vertex is like, by which a run passes over the rules that cannot match there. */
export const HAS_PLAIN_WIRE = 1;
/** It may have a self-loop or parallel wires. */
export const TANGLED = 2;
export const AT_MOST_TWO_WIRES = 4;
/** Its phase is 0 or π. */
export const PAULI = 8;
/** Its phase is ±π/2. */
export const QUARTER_TURN = 16;
export const PI_PHASE = 32;
/** Its phase is 0 or π, and it has a leaf, or has none. */
export const HUB = 64;
export const BARE = 128;
