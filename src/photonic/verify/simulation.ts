/** Telling circuits apart by counting photons in simulation. A gap counts only if it exceeds all that a cutoff can cause. */
import { ZxfoldError } from '../../failure.js';
import * as A from '../../math/angle.js';
import * as C from '../../math/complex.js';
import type { Random } from '../../math/random.js';
import { isMeasurement, roleOf } from '../circuit/maps.js';
import { parametric } from '../circuit/operation.js';
import type { MeasurementName, PhotonicCircuit, PhotonicOperation } from '../circuit/operation.js';
import { fockSimulator } from '../fock/by-cutoff.js';
import { permanentSimulator } from '../fock/by-permanents.js';
import { lowered } from '../fock/lowering.js';
import { LARGEST_BOUND } from './verdict.js';
import type { Different } from './verdict.js';

const MOST_MODES = 12;
const CUTOFFS = [8, 6, 5, 4, 3];
const MOST_BYTES = 2 ** 21;
/** Bytes of state times operations. */
const MOST_WORK = 2 ** 27;

interface Deferred {
  readonly operations: readonly PhotonicOperation[];
  /** By mode. */
  readonly detectors: ReadonlyMap<number, MeasurementName>;
}

/** Without measurements: a measured mode is set aside, and an empty one with the number `modes` higher takes its place. */
function deferred({ modes, operations }: PhotonicCircuit): Deferred {
  const [current, detectors] = [[...Array(modes).keys()], new Map<number, MeasurementName>()];
  const rest = operations.flatMap((operation): PhotonicOperation[] => {
    if (!isMeasurement(operation)) return [{ ...operation, modes: operation.modes.map((mode) => current[mode]) }];
    for (const mode of operation.modes) {
      detectors.set(current[mode], operation.name);
      current[mode] += modes;
    }
    return [];
  });
  return { operations: rest, detectors };
}

/** An equal superposition of the vacuum and a few patterns of one or two photons. */
function inputOn(modes: readonly number[], random: Random): PhotonicOperation[] {
  if (modes.length === 0) return [];
  const patterns = Array.from({ length: 4 }, (_, term) => {
    const chosen = Array.from({ length: Math.min(term, 2) }, () => random.below(modes.length));
    return modes.map((_, k) => chosen.filter((at) => at === k).length);
  });
  const distinct = [...new Map(patterns.map((pattern) => [pattern.join(), pattern])).values()];
  const terms = distinct.map((photons) => ({ photons, amplitude: C.of(distinct.length ** -0.5) }));
  return [{ name: 'ket', modes, params: [], terms }];
}

const tenths = (random: Random): A.Angle => A.radians((2 + random.below(11)) / 10);

/** Counting sees no phase, so the modes that a circuit leaves unmeasured interfere first, with each other or with a laser. */
function analyser(modes: readonly number[], withLaser: boolean, random: Random): PhotonicOperation[] {
  return withLaser
    ? modes.map((mode) => parametric('displace', [mode], A.radians(0.2), tenths(random)))
    : modes.slice(1).map((mode, k) => parametric('splitter', [modes[k], mode], tenths(random), tenths(random)));
}

function listed(operations: readonly PhotonicOperation[]): string {
  const text = (operation: PhotonicOperation): string =>
    operation.name === 'ket'
      ? operation.terms.map(({ photons }) => `|${photons.join()}⟩`).join(' + ')
      : `${operation.name}(${operation.params.map((param) => A.format(param)).join(', ')})`;
  return operations.map((operation) => `${text(operation)} on [${operation.modes.join(', ')}]`).join(', ');
}

interface Counts {
  readonly chances: ReadonlyMap<string, number>;
  /** A bound on the distance to the true state: each of m truncations loses a part, and together they weigh the norm lost. */
  readonly drift: number;
}

function countsOf(circuit: PhotonicCircuit, seen: readonly number[], clicks: readonly boolean[]): Counts | undefined {
  const steps = lowered(circuit).length + circuit.modes;
  const budget = Math.min(MOST_BYTES, MOST_WORK / steps);
  const plans = [permanentSimulator, fockSimulator]
    .filter((simulator) => simulator.refusal(circuit) === undefined)
    .flatMap((simulator) => CUTOFFS.map((cutoff) => ({ simulator, cutoff })));
  const plan = plans.find(({ simulator, cutoff }) => simulator.bytes(circuit, { cutoff }) <= budget);
  if (!plan) return undefined;
  const chances = new Map<string, number>();
  let total = 0;
  try {
    for (const [key, chance] of plan.simulator.run(circuit, { cutoff: plan.cutoff }).probabilities(seen)) {
      const outcome = key
        .split(',')
        .map((count, k) => (clicks[k] && count !== '0' ? '1' : count))
        .join();
      chances.set(outcome, (chances.get(outcome) ?? 0) + chance);
      total += chance;
    }
  } catch (error) {
    if (error instanceof ZxfoldError) return undefined;
    throw error;
  }
  return { chances, drift: Math.sqrt(2 * steps * (Math.abs(1 - total) + 1e-14)) };
}

/** The circuits have no symbols, and measure each mode in the same ways. */
export function differenceInCounts(
  a: PhotonicCircuit,
  b: PhotonicCircuit,
  withLaser: boolean,
  random: Random,
): Different | undefined {
  if ([...a.operations, ...b.operations].some((operation) => isMeasurement(operation) && operation.select))
    return undefined;
  const sides = [deferred(a), deferred(b)];
  const used = [...new Set(sides.flatMap(({ operations }) => operations.flatMap(({ modes }) => modes)))].sort(
    (p, q) => p - q,
  );
  const { detectors } = sides[0];
  const seen = used.filter((mode) => detectors.get(mode) !== 'measureHomodyne');
  if (seen.length === 0 || used.length > MOST_MODES) return undefined;
  const isOpen = (mode: number): boolean =>
    mode < a.modes &&
    sides.some(({ operations }) => {
      const first = operations.find(({ modes }) => modes.includes(mode));
      return !first || roleOf(first) !== 'state';
    });
  const input = inputOn(used.filter(isOpen), random);
  const after = analyser(
    used.filter((mode) => !detectors.has(mode)),
    withLaser,
    random,
  );
  const packed = (modes: readonly number[]): number[] => modes.map((mode) => used.indexOf(mode));
  const [ours, theirs] = sides.map((side) => {
    const operations = [...input, ...side.operations, ...after].map((step) => ({ ...step, modes: packed(step.modes) }));
    const clicks = seen.map((mode) => detectors.get(mode) === 'measureThreshold');
    return countsOf({ kind: 'photonic', modes: used.length, operations }, packed(seen), clicks);
  });
  if (!ours || !theirs) return undefined;
  for (const outcome of new Set([...ours.chances.keys(), ...theirs.chances.keys()])) {
    const values = [ours.chances.get(outcome) ?? 0, theirs.chances.get(outcome) ?? 0] as const;
    if (!(Math.abs(Math.sqrt(values[0]) - Math.sqrt(values[1])) > ours.drift + theirs.drift + LARGEST_BOUND)) continue;
    const statistic = `the probability of ${outcome} on [${seen.join(', ')}]${after.length > 0 ? ` after ${listed(after)}` : ''}`;
    const witness = { kind: 'statistic', statistic, input: listed(input) || 'that they prepare', values } as const;
    return { verdict: 'different', method: 'simulation', witness };
  }
  return undefined;
}
