import type { CircuitRule } from '../../src/circuit/domain.js';
import { exposeCcz, lowerOneGate, nameCliffordT, openOneQubitGate } from '../decompose/lower.js';
import { cancelInverses } from './cancel-inverses.js';
import { dropIdentity } from './drop-identity.js';
import { closeTriangle, fuseEntanglers, openSandwich, shortenSwap } from './entanglers.js';
import { fuseRotations } from './fuse-rotations.js';
import { preferCx, preferCz, reduceHadamards, slideHadamard } from './hadamards.js';
import { multiplyRun, packRun, shortenRun } from './one-qubit-runs.js';
import { slidePauli } from './paulis.js';

/** Every rule on circuits. Some undo others, so this is a catalogue, not a strategy. */
export const circuitRules: readonly CircuitRule[] = Object.freeze([
  cancelInverses,
  fuseRotations,
  dropIdentity,
  slidePauli,
  shortenRun,
  packRun,
  multiplyRun,
  slideHadamard,
  reduceHadamards,
  preferCz,
  preferCx,
  openSandwich,
  closeTriangle,
  fuseEntanglers,
  shortenSwap,
  lowerOneGate,
  exposeCcz,
  openOneQubitGate,
  nameCliffordT,
]);
