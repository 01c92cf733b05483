export { cancelInverses } from '../../rules/circuit/cancel-inverses.js';
export { dropIdentity } from '../../rules/circuit/drop-identity.js';
export { fuseRotations } from '../../rules/circuit/fuse-rotations.js';
export { reduceHadamards } from '../../rules/circuit/hadamards.js';
export { multiplyRun, shortenRun } from '../../rules/circuit/one-qubit-runs.js';
export { lowerOneGate } from '../../rules/decompose/lower.js';
export { circuitPass as pass, circuitRule as rule } from '../circuit/domain.js';
export { addGlobalPhase, remove, replace } from '../circuit/edit.js';
export { mergePauliRotations, peephole, simplify } from '../optimize/peephole.js';
