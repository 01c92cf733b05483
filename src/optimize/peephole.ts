/** The strategies that pipelines are made of. None adds a two-qubit gate or a non-Clifford rotation. */
import { cancelInverses } from '../../rules/circuit/cancel-inverses.js';
import { dropIdentity } from '../../rules/circuit/drop-identity.js';
import { closeTriangle, fuseEntanglers, openSandwich, shortenSwap } from '../../rules/circuit/entanglers.js';
import { fuseRotations } from '../../rules/circuit/fuse-rotations.js';
import { gatherPhases } from '../../rules/circuit/gather-phases.js';
import { preferCx, preferCz, reduceHadamards, slideHadamard } from '../../rules/circuit/hadamards.js';
import { slidePauli } from '../../rules/circuit/paulis.js';
import { circuitPass } from '../circuit/domain.js';
import { mergeRotations } from '../pauli/merge-rotations.js';
import { exhaust, firstOf, sequence } from '../rewrite/strategy.js';

const shrink = firstOf(cancelInverses, fuseRotations);
const untangle = firstOf(openSandwich, closeTriangle, fuseEntanglers, shortenSwap);

/** The rules that only remove gates. */
export const cancelling = [cancelInverses, fuseRotations, dropIdentity] as const;

export const cancelGates = exhaust(firstOf(...cancelling));

/** Every local rule that leads to fewer two-qubit gates, Hadamards or gates. */
export const peephole = exhaust(firstOf(shrink, dropIdentity, slideHadamard, reduceHadamards, slidePauli, untangle));

/** Merges rotations about the same Pauli through the Clifford gates between them. */
export const mergePauliRotations = circuitPass('merge-rotations', mergeRotations);

/** Cancels what meets only on the far side of a Hadamard. */
const acrossHadamards = sequence(
  exhaust(firstOf(shrink, preferCz, untangle)),
  exhaust(firstOf(shrink, preferCx, untangle)),
);

/** One round of everything. Phases move first, while the cx around them still show the most parities. */
export const simplify = sequence(
  gatherPhases,
  cancelGates,
  mergePauliRotations,
  gatherPhases,
  peephole,
  acrossHadamards,
  peephole,
);
