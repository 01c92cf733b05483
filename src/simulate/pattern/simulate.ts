import * as E from 'fp-ts/lib/Either.js';
import { attempt } from '../../failure.js';
import type { Matrix } from '../../math/matrix.js';
import { seeded } from '../../math/random.js';
import type { Pattern } from '../../pattern/pattern.js';
import { measuredNodes, refuse, settingsOf } from './options.js';
import type { SimulationFailure, SimulationOptions } from './options.js';
import { sampledBy, shoot, ZERO } from './shot.js';
import type { Shot } from './shot.js';

/** One way through a pattern's measurements. */
export interface PatternOutcomes {
  /** By node, in the order of measurement. */
  readonly outcomes: ReadonlyMap<number, 0 | 1>;
  /** Of all these outcomes together. It underflows to 0 after about a thousand fair measurements. */
  readonly probability: number;
  /** The natural logarithm of the probability, which does not underflow. */
  readonly logProbability: number;
  /** The most qubits that one state vector held. */
  readonly width: number;
}

/** One run of a pattern. */
export interface SimulatedPattern extends PatternOutcomes {
  /** Normalized, and up to a phase. Output 0 is the low bit. */
  readonly state: Matrix;
}

/** One run of a pattern, with the output as a product of states. */
export interface SimulatedParts extends PatternOutcomes {
  /** The output state is the product of these. `qubits` are ascending places among the outputs, low bit first. */
  readonly parts: readonly { readonly qubits: readonly number[]; readonly state: Matrix }[];
}

/** The options of `samplePattern`. */
export interface SamplingOptions extends Omit<SimulationOptions, 'outcomes'> {
  readonly shots: number;
  /** The nodes to read, by default the outputs. An output is measured in Z, and any other node gives its outcome. */
  readonly nodes?: readonly number[];
}

/** The cast holds because nothing below throws a failure of another kind. */
const simulated = <A>(simulation: () => A): E.Either<SimulationFailure, A> =>
  attempt(simulation) as E.Either<SimulationFailure, A>;

const summary = ({ qubits, outcomes, logProbability }: Shot): PatternOutcomes => ({
  outcomes,
  probability: Math.exp(logProbability),
  logProbability,
  width: qubits.width,
});

/** Runs the pattern once, holding only the qubits that a measurement has needed and has not yet removed. */
export const simulatePattern = (
  pattern: Pattern,
  options: SimulationOptions = {},
): E.Either<SimulationFailure, SimulatedPattern> =>
  simulated(() => {
    const settings = settingsOf(pattern, options);
    if (pattern.outputs.length > settings.mostQubits) {
      const size = `the output state has ${pattern.outputs.length} qubits, and the limit is ${settings.mostQubits}`;
      refuse(`${size}: simulateParts and samplePattern keep independent outputs apart`, 'state-too-large');
    }
    const shot = shoot(pattern, settings, seeded(settings.seed));
    const state = shot.qubits.state(pattern.outputs);
    return { ...summary(shot), state };
  });

/** As `simulatePattern`, but outputs that were never entangled with each other stay in states of their own. */
export const simulateParts = (
  pattern: Pattern,
  options: SimulationOptions = {},
): E.Either<SimulationFailure, SimulatedParts> =>
  simulated(() => {
    const settings = settingsOf(pattern, options);
    const shot = shoot(pattern, settings, seeded(settings.seed));
    const places = new Map(pattern.outputs.map((node, place) => [node, place]));
    const parts = shot.qubits.parts(pattern.outputs).map((part) => {
      const qubits = part.nodes.flatMap((node) => places.get(node) ?? []).sort((a, b) => a - b);
      return { qubits, state: part.state(qubits.map((place) => pattern.outputs[place])) };
    });
    return { ...summary(shot), parts };
  });

/** How often each bit string was read in many runs. The first node is the rightmost bit. */
export const samplePattern = (
  pattern: Pattern,
  options: SamplingOptions,
): E.Either<SimulationFailure, ReadonlyMap<string, number>> =>
  simulated(() => {
    const { shots, nodes = pattern.outputs } = options;
    if (!Number.isSafeInteger(shots) || shots < 1) refuse(`shots is ${shots}, not a whole number above 0`);
    const [measured, outputs] = [measuredNodes(pattern), new Set(pattern.outputs)];
    for (const node of nodes) if (!measured.has(node) && !outputs.has(node)) refuse(`the pattern has no node ${node}`);
    const settings = settingsOf(pattern, options);
    const random = seeded(settings.seed);
    const counts = new Map<string, number>();
    for (let k = 0; k < shots; k++) {
      const { qubits, outcomes } = shoot(pattern, settings, random);
      for (const node of nodes)
        if (!outcomes.has(node)) outcomes.set(node, qubits.measure(node, ZERO, sampledBy(random)));
      const bits = nodes.reduce((lower, node) => `${outcomes.get(node)}${lower}`, '');
      counts.set(bits, (counts.get(bits) ?? 0) + 1);
    }
    return new Map([...counts].sort(([a], [b]) => (a < b ? -1 : 1)));
  });
