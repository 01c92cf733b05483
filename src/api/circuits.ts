import type { Circuit } from '../circuit/circuit.js';
import { tDepth as tDepthOfFlat } from '../circuit/t-depth.js';
import { flatten } from '../synthesize/flatten.js';

export { size } from '../circuit/build/chain.js';
export { invert, tryInvert } from '../circuit/build/invert.js';
export type { NotInvertible } from '../circuit/build/invert.js';
export { over, range } from '../circuit/build/ranges.js';
export type { Operands } from '../circuit/build/ranges.js';
export { moments, schedule } from '../circuit/build/schedule.js';
export type { Alignment, Durations, NoDuration, Schedule, Slot } from '../circuit/build/schedule.js';
export { add, append, filter, insert, remove, repeat, slice } from '../circuit/build/splice.js';
export type { Part } from '../circuit/build/splice.js';
export { breadthFirst, depthFirst } from '../circuit/build/walks.js';
export type { Visit, WalkOptions } from '../circuit/build/walks.js';
export { remap, tensor } from '../circuit/build/wires.js';
export type { WireMap } from '../circuit/build/wires.js';

/** The cost that the goal `t-depth` lowers: the most non-Clifford rotations on any chain of operations. */
export const tDepth = (circuit: Circuit): number => tDepthOfFlat(flatten(circuit));
