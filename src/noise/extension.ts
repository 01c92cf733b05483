/** What noise adds to the core's simulator: density matrices, the meaning of its effects, and the choice of a method. */
import type { Effect } from '../circuit/operation.js';
import type { Engine, Extension, Workload } from '../simulate/run/engine.js';
import { stabilizerEngine } from '../simulate/stabilizer/engine.js';
import { withChainsJoined } from './chains.js';
import { densityEngine } from './density/engine.js';
import { meaningOf } from './meanings.js';
import { processOf } from './process.js';

/** Up to this many trajectories can be summed over exactly. */
const MOST_SUMMED = 256;

const isPauliNoise = (effect: Effect): boolean => processOf(effect)?.kind === 'pauli';

/** It also takes Pauli noise that is written as matrices, or whose branch is recorded. */
const stabilizerWithNoise: Engine = {
  ...stabilizerEngine,
  objection: (workload, settings) =>
    stabilizerEngine.objection(
      { ...workload, effects: workload.effects.filter((one) => !isPauliNoise(one)) },
      settings,
    ),
};

/** How many ways the effect can take a pure state. */
function waysOf(effect: Effect): number {
  const process = processOf(effect);
  if (!process || process.kind === 'readout') return 1;
  return process.outcomes.reduce((sum, { branches }) => sum + branches.length, 0);
}

function prefer({ qubits, effects }: Workload, shots: number | undefined): [method: string, why: string][] | undefined {
  const trajectories = effects.reduce((product, effect) => product * waysOf(effect), 1);
  if (trajectories === 1) return undefined;
  const pure = (how: string): [string, string][] => [
    ['stabilizer', `${how}: every gate is a Clifford gate, and all noise is Pauli noise`],
    ['statevector', how],
    ['mps', `${how}: the entanglement stays low enough to lose nothing`],
  ];
  const [stabilizer, ...others] = pure(shots ? 'noise trajectories' : 'a sum over all noise trajectories');
  if (!shots) {
    const exact: [string, string] = ['density', 'the circuit has noise, and the results must be exact'];
    return trajectories <= MOST_SUMMED ? [exact, stabilizer, ...others] : [exact];
  }
  // A density matrix is as much work as 2ⁿ state vectors, and shots that go the same way share one of those.
  const density: [string, string] = ['density', `one density matrix is less work than ${shots} trajectories`];
  return 2 ** qubits <= Math.min(shots, trajectories) ? [stabilizer, density, ...others] : [stabilizer, ...others];
}

export const noiseExtension: Extension = {
  engines: [densityEngine, stabilizerWithNoise],
  rewrite: withChainsJoined,
  meaningOf,
  prefer,
};
