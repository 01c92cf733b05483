/** Which simulator runs a circuit, and up to how many photons. */
import { largest } from '../../draw/measure.js';
import { cannotSimulate, counted, sizeText } from '../../failure.js';
import { bosonicSimulator } from '../bosonic/simulator.js';
import { densityOf, isPassive, roleOf, termsOf } from '../circuit/maps.js';
import type { PhotonicCircuit, PhotonicOperation } from '../circuit/operation.js';
import { fockSimulator, mpsSimulator } from '../fock/by-cutoff.js';
import { permanentSimulator } from '../fock/by-permanents.js';
import { totalOf } from '../fock/permanent.js';
import { gaussianSimulator } from '../gaussian/simulator.js';
import type { PhotonicMethod, PhotonicSimulator, SimulatedState, SimulatorSettings } from '../simulator.js';
import type { PhotonicSimulateOptions } from './options.js';

const SIMULATORS: readonly PhotonicSimulator[] = [
  permanentSimulator,
  gaussianSimulator,
  bosonicSimulator,
  fockSimulator,
  mpsSimulator,
];

const REASONS: Readonly<Record<PhotonicMethod, string>> = {
  permanent: 'the circuit is passive, with a bounded number of photons',
  gaussian: 'every operation is Gaussian',
  bosonic: 'the state is a sum of Gaussians',
  fock: 'no exact method runs the circuit',
  mps: 'a bond was limited, or a dense state would not fit',
};

/** Where no cutoff is given: the highest, and how many patterns it may list. */
const [USUAL_CUTOFF, USUAL_PATTERNS] = [10, 2 ** 14];

/** A chosen `fock` gets more levels, within these bounds, until it loses less than this. */
const [MOST_LEVELS, SPARE_BYTES, NEGLIGIBLE_LOSS] = [64, 2 ** 25, 1e-12];

/** About the error of a Fock state in the bosonic simulator. */
const RING_ERROR = 1e-8;

/** The most photons that an operation can add. */
function photonsFrom(operation: PhotonicOperation): number {
  const patterns = termsOf(operation)?.map(({ photons }) => photons) ?? densityOf(operation)?.patterns;
  if (patterns) return largest(patterns.map(totalOf));
  return isPassive(operation) || ['loss', 'kerr', 'crossKerr'].includes(operation.name) ? 0 : Infinity;
}

/** One that leaves nothing out, if there is one. */
export function usualCutoff({ operations }: PhotonicCircuit, listedModes: number): number {
  const photons = operations.map(photonsFrom);
  if (totalOf(photons) < Infinity) return totalOf(photons) + 1;
  const affordable = Math.min(USUAL_CUTOFF, Math.floor(USUAL_PATTERNS ** (1 / Math.max(1, listedModes))));
  return Math.max(2, affordable, largest(photons.filter(Number.isFinite)) + 1);
}

export interface Choice {
  readonly simulator: PhotonicSimulator;
  readonly reason: string;
  readonly settings: SimulatorSettings;
  readonly state: SimulatedState;
}

/** Runs the circuit. `quadratures` says whether homodyne outcomes will be sampled. */
export function chooseAndRun(
  circuit: PhotonicCircuit,
  cutoff: number,
  quadratures: boolean,
  options: PhotonicSimulateOptions,
): Choice {
  const { method, maxBond, bondCutoff, maxBytes = 2 ** 31 } = options;
  const asked = method ?? ((maxBond ?? bondCutoff) === undefined ? undefined : 'mps');
  // Truncation is first chosen to hold every pattern that is prepared.
  const prepared = largest(
    circuit.operations
      .filter((one) => roleOf(one) === 'state')
      .map(photonsFrom)
      .filter(Number.isFinite),
  );

  const settingsFor = ({ method: name }: PhotonicSimulator): SimulatorSettings => ({
    cutoff: !asked && (name === 'fock' || name === 'mps') ? Math.max(cutoff, prepared + 1) : cutoff,
    maxBond,
    bondCutoff,
  });

  function obstacle(simulator: PhotonicSimulator): string | undefined {
    if (quadratures && simulator.method === 'permanent') return 'it only counts photons, and a measurement is homodyne';
    const refusal = simulator.refusal(circuit);
    if (refusal) return refusal;
    const settings = settingsFor(simulator);
    const bytes = simulator.bytes(circuit, settings);
    const space = `${counted(circuit.modes, 'mode')} at cutoff ${settings.cutoff}`;
    return bytes <= maxBytes
      ? undefined
      : `the space of ${space} is too big for memory: it takes ${sizeText(bytes)}, and the limit is ${sizeText(maxBytes)}`;
  }

  const candidates = SIMULATORS.filter((one) => one.method === (asked ?? one.method));
  if (candidates.length === 0)
    cannotSimulate(
      `${asked} is no method for photonic circuits; they are ${SIMULATORS.map((one) => one.method).join(', ')}`,
    );
  const simulator = candidates.find((one) => !obstacle(one));
  if (!simulator) {
    if (asked) cannotSimulate(`the ${asked} simulator cannot run this circuit: ${obstacle(candidates[0])}`);
    cannotSimulate(
      ['no simulator can run this circuit', ...candidates.map((one) => `  ${one.method}: ${obstacle(one)}`)].join('\n'),
    );
  }

  const isSpare = (settings: SimulatorSettings): boolean =>
    fockSimulator.bytes(circuit, settings) <= Math.min(SPARE_BYTES, maxBytes);

  function runOn(chosen: PhotonicSimulator, why: string): Choice {
    let settings = settingsFor(chosen);
    let state = chosen.run(circuit, settings);
    while (!asked && chosen === fockSimulator && state.normLost > NEGLIGIBLE_LOSS) {
      const wider = { ...settings, cutoff: Math.min(MOST_LEVELS, Math.ceil(1.5 * settings.cutoff) + 1) };
      if (wider.cutoff <= settings.cutoff || !isSpare(wider)) break;
      [settings, state] = [wider, chosen.run(circuit, wider)];
    }
    const widened = settings.cutoff > cutoff ? `; simulated with ${settings.cutoff} levels a mode` : '';
    return { simulator: chosen, settings, state, reason: why + widened };
  }

  // A sum of Gaussians only approximates a photon number, with many terms. A small dense state is faster and closer.
  if (!asked && simulator === bosonicSimulator && prepared > 0 && isSpare(settingsFor(fockSimulator))) {
    const dense = runOn(fockSimulator, 'photon numbers are prepared, and a small dense state holds the result');
    if (dense.state.normLost < RING_ERROR) return dense;
  }
  return runOn(simulator, method ? 'as asked' : REASONS[simulator.method]);
}
