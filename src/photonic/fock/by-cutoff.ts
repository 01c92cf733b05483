/** The Fock simulators with a cutoff, dense and as a matrix product state. They run every operation. */
import { ZxfoldError } from '../../failure.js';
import * as C from '../../math/complex.js';
import type { Limits } from '../../math/tensor-train/truncation.js';
import { roleOf } from '../circuit/maps.js';
import type { PhotonicCircuit, PhotonicOperation } from '../circuit/operation.js';
import type { PhotonicSimulator, SimulatedState, SimulatorSettings } from '../simulator.js';
import { DenseRegister } from './dense.js';
import { asReported, outcomeSampler } from './detectors.js';
import { absorbing, mixtureOf, numberBra, stagesOf } from './elements.js';
import { lowered, mixes } from './lowering.js';
import { IMPOSSIBLE } from './mixture.js';
import { patternOfIndex } from './register.js';
import type { Register } from './register.js';
import { TrainRegister } from './train.js';

/** The most patterns of one marginal, and the most that are found mode by mode where there are more than that. */
const [MOST_AT_ONCE, MOST_IN_TURN] = [2 ** 23, 2 ** 14];

/** In a large space, a branch with less weight than this is not followed. */
const FAINT = 1e-16;

function tooMany(modes: readonly number[]): never {
  const message = `the patterns of ${modes.length} modes are too many to list in memory: ask for fewer modes, single patterns or shots`;
  throw new ZxfoldError({ kind: 'cannot-simulate', message });
}

function listed(register: Register, modes: readonly number[]): Map<string, number> {
  const [{ cutoff }, result] = [register, new Map<string, number>()];

  function descend(rest: Register, seen: readonly number[]): void {
    const mode = modes[seen.length];
    rest.marginal([mode]).forEach((chance, photons) => {
      if (chance < FAINT) return;
      if (seen.length + 1 < modes.length) {
        const branch = rest.copy();
        branch.apply([absorbing(numberBra(photons))], [mode]);
        descend(branch, [...seen, photons]);
      } else if (result.set([...seen, photons].join(), chance).size > MOST_IN_TURN) tooMany(modes);
    });
  }

  if (cutoff ** modes.length > MOST_AT_ONCE && register instanceof TrainRegister) descend(register, []);
  else {
    const chances = register.marginal(modes);
    if (chances.reduce((count, chance) => count + Number(chance > IMPOSSIBLE), 0) > MOST_AT_ONCE) tooMany(modes);
    chances.forEach((chance, index) => {
      if (chance > IMPOSSIBLE) result.set(patternOfIndex(index, modes.length, cutoff).join(), chance);
    });
  }
  return result;
}

function evolved(register: Register, operations: readonly PhotonicOperation[]): Register {
  for (const operation of operations) {
    if (roleOf(operation) === 'state') register.prepare(mixtureOf(operation, register.cutoff), operation.modes);
    else for (const kraus of stagesOf(operation, register.cutoff)) register.apply(kraus, operation.modes);
  }
  return register;
}

function stateOf(register: Register): SimulatedState {
  const { cutoff } = register;
  const fits = (pattern: readonly number[]): boolean => pattern.every((count) => count < cutoff);
  return {
    normLost: Math.max(0, 1 - register.weight()),
    probabilities: (modes) => listed(register, modes),
    probability: (pattern) => (fits(pattern) ? register.probability(pattern) : 0),
    amplitude: (pattern) =>
      fits(pattern) ? register.amplitude(pattern) : register.amplitude(pattern.map(() => 0)) && C.zero,
    photons(mode) {
      const chances = register.marginal([mode]);
      const [mean, square] = [1, 2].map((power) => chances.reduce((all, chance, n) => all + chance * n ** power, 0));
      return { mean, variance: Math.max(0, square - mean ** 2) };
    },
    sample(detectors, shots, random) {
      const draw = outcomeSampler(register, detectors);
      return Array.from({ length: shots }, () => asReported(detectors, draw(random)));
    },
  };
}

/** For the largest table of matrix elements, both dense and sparse. */
const operatorBytes = (operations: readonly PhotonicOperation[], cutoff: number): number =>
  operations.reduce((most, operation) => {
    const { name, modes } = operation;
    if (name === 'kerr' || name === 'crossKerr' || name === 'phase')
      return Math.max(most, 128 * cutoff ** modes.length);
    const power = roleOf(operation) === 'gate' ? 2 * modes.length : roleOf(operation) === 'channel' ? 3 : 1;
    return Math.max(most, 48 * cutoff ** power);
  }, 0);

export const fockSimulator: PhotonicSimulator = {
  method: 'fock',
  refusal: () => undefined,
  bytes(circuit, { cutoff }) {
    const operations = lowered(circuit);
    return 32 * cutoff ** (circuit.modes * (operations.some(mixes) ? 2 : 1)) + operatorBytes(operations, cutoff);
  },
  run: (circuit, { cutoff }) => stateOf(evolved(new DenseRegister(circuit.modes, cutoff), lowered(circuit))),
};

const limitsOf = ({ maxBond = 64, bondCutoff = 1e-20 }: SimulatorSettings): Limits => ({ maxBond, cutoff: bondCutoff });

function trainBytes(circuit: PhotonicCircuit, settings: SimulatorSettings): number {
  const [operations, { cutoff }, { maxBond }] = [lowered(circuit), settings, limitsOf(settings)];
  const environment = Math.min(maxBond, cutoff ** operations.filter(mixes).length);
  const bond = Math.min(maxBond, (cutoff * environment) ** Math.floor(circuit.modes / 2));
  // Two sites joined, with the factors of their decomposition.
  const working = 6 * cutoff ** 2 * environment;
  return 16 * bond ** 2 * (circuit.modes * (cutoff + environment) + working) + operatorBytes(operations, cutoff);
}

export const mpsSimulator: PhotonicSimulator = {
  method: 'mps',
  refusal: () => undefined,
  bytes: trainBytes,
  run(circuit, settings) {
    const operations = lowered(circuit);
    return stateOf(
      evolved(
        TrainRegister.vacuum(circuit.modes, settings.cutoff, operations.some(mixes), limitsOf(settings)),
        operations,
      ),
    );
  },
};
