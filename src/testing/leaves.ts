import type { Operation } from '../circuit/operation.js';

/** The operation itself, or what a block runs, on the wires of its own body. Depth stays within `limits.nesting`. */
export const leavesOf = (operation: Operation): Operation[] =>
  operation.kind === 'block' ? operation.body.operations.flatMap(leavesOf) : [operation];
