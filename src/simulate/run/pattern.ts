/** A pattern runs on its own simulator, which holds only the live nodes. Results are then read off its outputs. */
import * as E from 'fp-ts/lib/Either.js';
import { circuit } from '../../circuit/circuit.js';
import { cannotSimulate, orThrow } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { basis } from '../../pattern/basis.js';
import type { Command } from '../../pattern/command.js';
import { assemblePattern } from '../../pattern/pattern.js';
import type { Pattern } from '../../pattern/pattern.js';
import { bind, symbolsOf } from '../../pattern/symbols.js';
import { uncorrectedNodes } from '../../synthesize/patterns/determinism.js';
import { measuredNodes } from '../pattern/options.js';
import type { SimulationOptions } from '../pattern/options.js';
import { simulatePattern } from '../pattern/simulate.js';
import { bitString } from './bits.js';
import { checkValues, simulateCircuit } from './circuit.js';
import type { Extension } from './engine.js';
import type { Mixture } from './execute.js';
import { byChainRule, byShifting, forExpectations } from './gradients.js';
import { DEFAULT_BYTES, indexOf } from './options.js';
import type { SimulateOptions } from './options.js';
import type { Simulation } from './result.js';

/** The most measurements whose branches are all followed. */
const MOST_FOLLOWED = 14;

const WIDEST = 26;

function inputOf({ inputs }: Pattern, { initial }: SimulateOptions): SimulationOptions['input'] {
  if (initial === undefined || typeof initial === 'object') return initial;
  const bits = [...bitString(indexOf(initial, inputs.length), inputs.length)].reverse();
  return bits.map((bit) => basis('XZ', Angles.pi(Number(bit))));
}

/** Any one branch stands for a deterministic pattern. Any other gives the mixture of them all. */
function outputsOf(pattern: Pattern, options: SimulateOptions, isDeterministic: boolean): Mixture {
  const nodes = isDeterministic ? [] : [...measuredNodes(pattern)];
  if (nodes.length > MOST_FOLLOWED)
    cannotSimulate(`the pattern is not deterministic, and has 2^${nodes.length} branches: use patterns.samplePattern`);
  const fitting = Math.floor(Math.log2((options.maxBytes ?? DEFAULT_BYTES) / 64)) - nodes.length;
  const settings = { input: inputOf(pattern, options), mostQubits: Math.max(1, Math.min(WIDEST, fitting)) };
  return Array.from({ length: 2 ** nodes.length }, (_, branch) => branch).flatMap((branch) => {
    const outcomes = new Map(nodes.map((node, k) => [node, (branch >> k) & 1]));
    const run = simulatePattern(pattern, { ...settings, outcomes });
    if (E.isLeft(run) && run.left.kind === 'impossible-outcome') return [];
    const { probability, state } = orThrow(run);
    return { probability: isDeterministic ? 1 : probability, state };
  });
}

const angleOf = (command: Command): Angle =>
  command.kind === 'M' ? command.basis.angle : command.kind === 'N' ? command.state.angle : Angles.zero;

const withAngle = (command: Command, angle: Angle): Command =>
  command.kind === 'M'
    ? { ...command, basis: basis(command.basis.plane, angle) }
    : command.kind === 'N'
      ? { ...command, state: basis(command.state.plane, angle) }
      : command;

/** A projector is a·cos + b·sin + c in its angle, so parameter shift is exact, one command at a time. */
export function simulateOutputs(pattern: Pattern, options: SimulateOptions, extension: Extension): Simulation {
  const { inputs, outputs, commands } = pattern;
  const symbols = symbolsOf(pattern);
  checkValues(symbols, options.values);
  const isDeterministic = (some: Pattern): boolean => uncorrectedNodes(some).length === 0;
  const always = isDeterministic(pattern);
  const run = (symbolic: Pattern, asked: SimulateOptions): Simulation => {
    const bound = bind(options.values ?? {})(symbolic);
    const mixture = outputsOf(bound, options, always || (symbols.length > 0 && isDeterministic(bound)));
    return simulateCircuit({ circuit: circuit(outputs.length), options: asked, extension, mixture });
  };
  const result = run(pattern, { ...options, gradients: false });
  const reason = 'it reads the state that the pattern leaves on its outputs';
  if (!options.gradients) return { ...result, reason };
  const slopes = commands.flatMap((command, at) => {
    if (!Angles.isSymbolic(angleOf(command))) return [];
    const shifted = (angle: Angle) => assemblePattern(inputs, outputs, commands.with(at, withAngle(command, angle)));
    return [byShifting(angleOf(command), (angle) => run(shifted(angle), forExpectations(options)))];
  });
  return { ...result, reason, gradients: byChainRule(symbols, options.observables?.length ?? 0, slopes) };
}
