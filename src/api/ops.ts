export {
  call,
  declare,
  matrixGate,
  pauli,
  pauliRotation,
  tryDeclare,
  tryMatrixGate,
} from '../circuit/operators/constructors.js';
export type { DeclarationOptions, MatrixLike } from '../circuit/operators/constructors.js';
export type { InvalidOperator } from '../circuit/operators/apply.js';
export { control, inverse, parallel, power, simplify } from '../circuit/operators/modifiers.js';
export type { Exponent } from '../circuit/operators/modifiers.js';
export type { Composite, Declaration, Operator, Unitary } from '../circuit/operators/operator.js';
export { expandComposite as expand } from '../synthesize/composite.js';
export type { Step as Expansion } from '../synthesize/composites/step.js';
export type { Spare } from '../synthesize/controlled/ladders.js';

export { coordinates, delay, detector, observable, shiftCoordinates, tick } from '../circuit/annotations.js';
export {
  ifThen as if,
  measureResetX,
  measureResetY,
  measureResetZ,
  measureX,
  measureXX,
  measureY,
  measureYY,
  measureZZ,
  resetX,
  resetY,
} from '../circuit/blocks.js';
export { block, effect, measure as measureZ, not, reset as resetZ } from '../circuit/operation.js';
