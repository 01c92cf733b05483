// Shortens a table of parities. docs/parities.md has the method, and src/pauli/parities/walker.ts the other side.
import { allocateBasis, loadTable, port } from './parities/basis';
import { begin, spent } from './parities/chance';
import { allocateChoice } from './parities/choice';
import { allocatePoints, count } from './parities/points';
import { allocateShift } from './parities/shift';
import { allocateSpan } from './parities/span';
import { allocateWalk, restartSweep } from './parities/walk';
import { allocateWedges } from './parities/wedges';

export { saveTable } from './parities/basis';
export { descend, kick } from './parities/walk';

/** Forgets everything, and makes room for tables of this size. Returns the address through which they pass. */
export function prepare(variables: i32, capacity: i32, seed: u32): usize {
  heap.reset();
  begin(seed);
  allocatePoints(variables, capacity);
  allocateSpan();
  allocateBasis();
  allocateWedges();
  allocateShift();
  allocateChoice();
  allocateWalk();
  return port;
}

export function startFrom(length: i32): void {
  loadTable(length);
  restartSweep();
}

export function tableLength(): i32 {
  return count;
}

export function stepsSpent(): f64 {
  return f64(spent);
}
