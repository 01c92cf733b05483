import * as E from 'fp-ts/lib/Either.js';
import { circuitToDiagram } from '../../rules/convert/convert.js';
import type { Circuit } from '../circuit/circuit.js';
import type { Failure } from '../failure.js';
import type { Diagram } from '../zx/diagram.js';
import { expectation as expectationOf } from '../zxw/expectation.js';
import type { Observable } from '../circuit/library/observable.js';

export * from '../../rules/zxw/expansion.js';
export * from '../../rules/zxw/h-box.js';
export { simplify, toSpiders } from '../../rules/zxw/pipelines.js';
export * from '../../rules/zxw/w-node.js';
export { average, differentiate, gradientVariance, integrate } from '../zxw/calculus.js';
export type { Interval } from '../zxw/calculus.js';
export { hamiltonian } from '../zxw/expectation.js';
export { sum } from '../zxw/sum.js';
export { times } from '../zxw/weight.js';

/** ⟨0|U†HU|0⟩ as a diagram with no inputs or outputs. The symbols of U stay free. */
export const expectation =
  (observable: Observable) =>
  (u: Circuit | Diagram): E.Either<Failure, Diagram> =>
    E.flatMap(u.kind === 'circuit' ? circuitToDiagram(u) : E.right(u), expectationOf(observable));
