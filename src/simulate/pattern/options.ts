import { counted, ZxfoldError } from '../../failure.js';
import type { Failure } from '../../failure.js';
import { symbols } from '../../math/angle.js';
import { norm } from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { planes } from '../../pattern/basis.js';
import type { Basis } from '../../pattern/basis.js';
import type { Pattern } from '../../pattern/pattern.js';
import { DEFAULT_WIDTH } from './live-qubits.js';

/** The options of `simulatePattern` and `simulateParts`. */
export interface SimulationOptions {
  /** One state of all the inputs, or states of one or more inputs each, in input order. By default |0…0⟩. */
  readonly input?: Matrix | readonly (Basis | Matrix)[];
  /** Outcomes to force: one for all nodes, or some by node. The others are sampled. */
  readonly outcomes?: 0 | 1 | ReadonlyMap<number, number> | Readonly<Record<number, number>>;
  /** By default 0. */
  readonly seed?: number;
  /** The most qubits in one state vector: by default 24, which take 256 MB, and at most 28. */
  readonly mostQubits?: number;
}

/** Why a pattern cannot be simulated. */
export type SimulationFailure = Failure<'invalid-option' | 'unbound-symbol' | 'impossible-outcome' | 'state-too-large'>;

/** The state of some of the inputs. */
export interface Factor {
  readonly nodes: readonly number[];
  readonly state: Basis | Matrix;
}

export interface Settings {
  /** Inputs that are in none start in |0⟩. */
  readonly factors: readonly Factor[];
  readonly forced: (node: number) => 0 | 1 | undefined;
  readonly seed: number;
  readonly mostQubits: number;
}

const WIDEST = 28;

export function refuse(message: string, kind: SimulationFailure['kind'] = 'invalid-option'): never {
  throw new ZxfoldError({ kind, message });
}

function qubitsOf(state: Basis | Matrix, name: string): number {
  if ('plane' in state) return planes.includes(state.plane) ? 1 : refuse(`${name} has the plane ${state.plane}`);
  const qubits = Math.log2(state.rows);
  if (state.columns !== 1 || !Number.isInteger(qubits))
    refuse(`${name} is ${state.rows}×${state.columns}, but a state is one column of 2^n amplitudes`);
  return Math.abs(norm(state) - 1) < 1e-6 ? qubits : refuse(`${name} has the norm ${norm(state)}, not 1`);
}

function factorsOf(inputs: readonly number[], input: NonNullable<SimulationOptions['input']>): Factor[] {
  let covered = 0;
  const factors = [input].flat().map((state, k) => {
    const qubits = qubitsOf(state, state === input ? 'the input state' : `input state ${k}`);
    return { nodes: inputs.slice(covered, (covered += qubits)), state };
  });
  if (covered !== inputs.length)
    refuse(`the input state has ${counted(covered, 'qubit')}, but the pattern has ${counted(inputs.length, 'input')}`);
  return factors;
}

export const measuredNodes = ({ commands }: Pattern): Set<number> =>
  new Set(commands.flatMap((command) => (command.kind === 'M' ? command.node : [])));

const asOutcome = (value: unknown, name: string): 0 | 1 =>
  value === 0 || value === 1 ? value : refuse(`${name} is ${String(value)}, not 0 or 1`);

function forcing(pattern: Pattern, outcomes: SimulationOptions['outcomes']): Settings['forced'] {
  if (outcomes === undefined) return () => undefined;
  if (typeof outcomes !== 'object') {
    const all = asOutcome(outcomes, 'the forced outcome');
    return () => all;
  }
  const measured = measuredNodes(pattern);
  const forced = new Map<number, 0 | 1>();
  for (const [node, value] of Symbol.iterator in outcomes ? outcomes : Object.entries(outcomes)) {
    if (!measured.has(Number(node))) refuse(`an outcome is forced for node ${node}, which is never measured`);
    forced.set(Number(node), asOutcome(value, `the forced outcome of node ${node}`));
  }
  return (node) => forced.get(node);
}

function requireValues({ commands }: Pattern): void {
  for (const [index, command] of commands.entries()) {
    if (command.kind !== 'M' && command.kind !== 'N') continue;
    const unbound = symbols((command.kind === 'M' ? command.basis : command.state).angle);
    if (unbound.length === 0) continue;
    const where = `command ${index}: ${command.kind}(${command.node})`;
    refuse(`${where} has an angle with no value: bind ${unbound.join(', ')} first`, 'unbound-symbol');
  }
}

/** Throws a `SimulationFailure` if the options do not fit the pattern. */
export function settingsOf(pattern: Pattern, options: SimulationOptions): Settings {
  const { input, outcomes, seed = 0, mostQubits = DEFAULT_WIDTH } = options;
  if (!Number.isSafeInteger(seed)) refuse(`the seed ${seed} is not a whole number`);
  if (!Number.isInteger(mostQubits) || mostQubits < 1 || mostQubits > WIDEST)
    refuse(`mostQubits is ${mostQubits}, not a whole number from 1 to ${WIDEST}`);
  requireValues(pattern);
  const factors = input === undefined ? [] : factorsOf(pattern.inputs, input);
  for (const { nodes } of factors) {
    if (nodes.length <= mostQubits) continue;
    refuse(`an input state has ${nodes.length} qubits, and the limit is ${mostQubits}`, 'state-too-large');
  }
  return { factors, forced: forcing(pattern, outcomes), seed, mostQubits };
}
