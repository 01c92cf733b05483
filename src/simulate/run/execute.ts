/** One run of a circuit without symbols, from the choice of a method to the result. */
import { range } from '../../circuit/build/ranges.js';
import { moments } from '../../circuit/build/schedule.js';
import { withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { gate } from '../../circuit/operation.js';
import { cannotSimulate } from '../../failure.js';
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { seeded } from '../../math/random.js';
import type { FrameSampler } from '../stabilizer/frame-sampler.js';
import { bitString, byBitString, tally } from './bits.js';
import { choose } from './choice.js';
import type { Choice, Demand, Need } from './choice.js';
import type { Extension } from './engine.js';
import { expectationOf, pauliTerms } from './expectation.js';
import { framesFor } from './frames.js';
import { checkedSlice, checkedState, DEFAULT_BYTES, indexOf, refuse, wantsProbabilities } from './options.js';
import type { SimulateOptions } from './options.js';
import { drawOutcomes, sumOutcomes } from './outcomes.js';
import { END_OF_MOMENT, planOf } from './plan.js';
import type { Plan, Step } from './plan.js';
import { amplitudeOf, densityOf, needs, vectorOf } from './readings.js';
import { probeResult } from './result.js';
import type { ProbeResult, Simulation } from './result.js';
import { seedOfPart, ShotRandom } from './shot-random.js';
import { walkFrom } from './walk.js';
import type { Branch } from './branch.js';
import type { Start, Walk } from './walk.js';

/** Normalized states, with probabilities that sum to 1. */
export type Mixture = readonly { readonly probability: number; readonly state: Matrix }[];

export interface Task {
  readonly circuit: Circuit;
  readonly options: SimulateOptions;
  readonly extension: Extension;
  /** Takes the place of the option `initial`. */
  readonly mixture?: Mixture;
  readonly needs?: readonly Need[];
}

export interface Prepared {
  readonly plan: Plan;
  readonly choice: Choice;
  readonly starts: readonly Start[];
  readonly frames?: FrameSampler;
}

/** Shots are followed this many at a time, which bounds the memory for their numbers. */
const BATCH = 2 ** 24;

/** Rounding leaves this much of a probability that is 0: in a sum over a state, and in one outcome. */
const NOISE = { double: { sum: 1e-13, outcome: 1e-15 }, single: { sum: 1e-6, outcome: 1e-12 } };

function demandOf({ options, needs: given = [] }: Task, { steps, workload }: Plan, loads: boolean): Demand {
  const probes = steps.flatMap((step) => (step.kind === 'probe' ? step.probe : []));
  const vectors = Number(options.statevector ?? 0) + steps.filter(({ kind }) => kind === 'moment').length;
  const entries = (vectors && vectors * 2 ** workload.qubits) + (options.density ? 2 * 4 ** workload.qubits : 0);
  return {
    workload,
    loads,
    needs: [
      ...given,
      ...probes.flatMap(({ need }) => need ?? []),
      ...(vectors > 0 ? [needs.vector] : []),
      ...(options.density ? [needs.density] : []),
      ...(options.amplitudes?.length ? [needs.amplitude] : []),
      ...(workload.effects.some(({ name }) => name === 'qobj:initialize') ? [needs.preparation] : []),
    ],
    resultBytes: 16 * probes.reduce((sum, probe) => sum + (probe.entries ?? 0), entries),
  };
}

/** Everything that can be refused before a state is allocated is refused here. */
export function prepare(task: Task): Prepared {
  const { circuit, options, extension } = task;
  const { qubits } = circuit;
  const { initial = 0 } = options;
  const index = task.mixture || typeof initial === 'object' ? 0n : indexOf(initial, qubits);
  const mixture =
    task.mixture ?? (typeof initial === 'object' ? [{ probability: 1, state: checkedState(initial, qubits) }] : []);
  const flips = [...bitString(index, qubits)].reverse().flatMap((bit, k) => (bit === '1' ? gate('x', [k]) : []));
  const operations = options.moments
    ? moments(circuit).flatMap((each) => [...each, END_OF_MOMENT])
    : circuit.operations;
  const planned = withOperations(circuit, [...flips, ...operations]);
  const plan = planOf(planned, extension);
  const choice = choose(demandOf(task, plan, mixture.length > 0), options, extension);
  const { engine, settings } = choice;
  const starts = mixture.map(({ probability, state }) => ({
    probability,
    state: () => engine.load?.(state, settings) ?? cannotSimulate(`the method ${engine.name} takes no amplitudes`),
  }));
  const zero = { probability: 1, state: () => engine.start(qubits, settings) };
  const frames = engine.name === 'stabilizer' ? framesFor(planned, plan, options) : undefined;
  return { plan, choice, frames, starts: starts.length > 0 ? starts : [zero] };
}

export function execute(task: Task, { plan, choice, starts, frames }: Prepared = prepare(task)): Simulation {
  const { circuit, options } = task;
  const { steps, ending } = plan;
  const all = range(circuit.qubits);
  const observables = options.observables?.map((observable) => pauliTerms(observable, all));
  const indices = options.amplitudes?.map((state) => indexOf(state, circuit.qubits));
  const { from, to } = checkedSlice('slice', options.slice, options.shots ?? 0);
  const noise = NOISE[choice.settings.precision];
  const random = new ShotRandom(options.seed ?? 0);
  const isListed = wantsProbabilities(options);
  const isPure = options.statevector || options.moments || Boolean(indices?.length);

  const result: { -readonly [K in keyof Simulation]: Simulation[K] } = {
    method: choice.engine.name,
    reason: choice.reason,
  };
  const totals = new Map<bigint, number>();
  const memory = options.memory ? Array<string>(to - from).fill('') : undefined;
  const states: Matrix[] = [];
  let keptBytes = 0;
  const readings = new Map<Step, ProbeResult['branches'][number][]>();

  function record(shot: number, outcome: bigint): void {
    tally(totals, outcome, 1);
    if (memory) memory[shot - from] = bitString(outcome, ending.width);
  }

  function finish(branch: Branch): void {
    const { state, weight } = branch;
    if (options.statevector) result.statevector = vectorOf(branch);
    if (indices) result.amplitudes = indices.map((index) => amplitudeOf(branch, index));
    if (observables) {
      const sums = result.expectations;
      result.expectations = observables.map((terms, k) => (sums?.[k] ?? 0) + weight * expectationOf(state, terms));
    }
    if (options.density) {
      const part = M.scale(densityOf(state, all), C.of(weight));
      result.density = result.density ? M.add(result.density, part) : part;
    }
    if (state.truncationError)
      result.truncationError = (result.truncationError ?? 0) + weight * state.truncationError();
    if (state.truncationBound)
      result.truncationBound = (result.truncationBound ?? 0) + weight * state.truncationBound();
    if (branch.shots) drawOutcomes(branch, ending, [random, steps.length], record);
    else if (isListed) sumOutcomes(branch, ending, noise.outcome, totals);
  }

  function visit(branch: Branch, step?: Step): void {
    const share = branch.shots ? branch.shots.length / Math.min(to - from, BATCH) : branch.weight;
    if (isPure && share < 1)
      cannotSimulate('the run branches, so it has no one state: follow one branch with 1 shot, or ask for the density');
    if (!step) return finish(branch);
    if (step.kind !== 'probe') return void states.push(vectorOf(branch));
    if ((keptBytes += 16 * (step.probe.entries ?? 0)) > (options.maxBytes ?? DEFAULT_BYTES))
      refuse('state-too-large', `what the probe ${step.probe.label} reads on all its branches does not fit in memory`);
    const value = step.probe.read(branch, noise.outcome);
    readings.get(step)?.push({ bits: bitString(branch.memory, circuit.bits), probability: branch.weight, value });
  }

  for (const step of steps) if (step.kind === 'probe') readings.set(step, []);
  const mostBranches = Math.max(2 ** 8, Math.min(2 ** 16, 2 ** 33 / choice.bytes));
  const walk: Walk = { steps, random, room: choice.room, mostBranches, negligible: noise.sum, visit };
  if (isPure && to - from > BATCH) cannotSimulate(`amplitudes come with at most ${BATCH} shots`);
  if (!options.shots) walkFrom(starts, { weight: 1 }, walk);
  if (frames) {
    let shot = from;
    const streamOf = (batch: number) => seeded(seedOfPart(options.seed ?? 0, batch));
    for (const outcome of frames(from, to, streamOf)) record(shot++, outcome);
  }
  for (let first = from; !frames && first < to; first += BATCH) {
    const shots = new Uint32Array(Math.min(BATCH, to - first)).map((_, k) => first + k);
    walkFrom(starts, { weight: shots.length / (to - from), shots }, walk);
  }

  if (options.shots) [result.shots, result.counts] = [to - from, byBitString(totals, ending.width)];
  if (isListed) result.probabilities = byBitString(totals, ending.width);
  if (memory) result.memory = memory;
  if (options.moments) result.moments = states;
  if (readings.size > 0)
    result.probes = [...readings].flatMap(([step, branches]) =>
      step.kind === 'probe' ? probeResult(step.probe.label, step.probe.type, branches) : [],
    );
  return result;
}
