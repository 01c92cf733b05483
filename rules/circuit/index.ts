import type { CircuitRule } from '../../src/circuit/domain.js';
import { gatherDcx, gatherRzx } from '../decompose/bases/pairs.js';
import { exposeCcz, lowerOneGate, nameCliffordT, openOneQubitGate } from '../decompose/lower.js';
import { cancelInverses } from './cancel-inverses.js';
import { dropIdentity } from './drop-identity.js';
import { slidePhasedPauli } from './eject-phased-paulis.js';
import { slideZ } from './eject-z.js';
import { closeTriangle, fuseEntanglers, openSandwich, shortenSwap } from './entanglers.js';
import { fuseRotations } from './fuse-rotations.js';
import { preferCx, preferCz, reduceHadamards, slideHadamard } from './hadamards.js';
import { delayMeasurement, dropIdleControl, dropUnobserved } from './measurements.js';
import { multiplyRun, packRun, shortenRun } from './one-qubit-runs.js';
import { slidePauli } from './paulis.js';
import { mergeTwoQubitBlocks, passDiagonal } from './two-qubit-blocks.js';

/** Every rule on circuits. Some undo others, so this is a catalogue, not a strategy. */
export const circuitRules: readonly CircuitRule[] = Object.freeze([
  cancelInverses,
  fuseRotations,
  dropIdentity,
  slidePauli,
  slideZ,
  slidePhasedPauli,
  delayMeasurement,
  dropUnobserved,
  dropIdleControl,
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
  mergeTwoQubitBlocks,
  passDiagonal,
  lowerOneGate,
  exposeCcz,
  openOneQubitGate,
  nameCliffordT,
  gatherRzx,
  gatherDcx,
]);
