import type fc from 'fast-check';
import * as Either from 'fp-ts/lib/Either.js';
import type { Random } from '../../math/random.js';
import { plus } from '../../pattern/basis.js';
import { C, E, M, N, X, Z, correction, isCorrection, mapSignals, nodesOf } from '../../pattern/command.js';
import type { Command } from '../../pattern/command.js';
import { localCliffords } from '../../pattern/local-clifford.js';
import { pattern, tryPattern } from '../../pattern/pattern.js';
import type { Pattern } from '../../pattern/pattern.js';
import { isPattern } from '../values.js';
import type { AngleKind } from './angles.js';
import { drawBasis, simplerBases } from './bases.js';
import { between, checkChoices, many, someOf, sublists, upTo, within } from './choices.js';
import { refuse } from './circuit-options.js';
import { deterministicPatterns } from './deterministic-patterns.js';
import { chance, drawn, pick, shuffled } from './drawn.js';
import { atMost, extentOf } from './extent.js';
import type { Extent, ExtentOptions } from './extent.js';

const OPTIONAL = ['E', 'X', 'Z', 'C'] as const;
type Optional = (typeof OPTIONAL)[number];

/** The options of `patterns`. */
export interface PatternOptions extends ExtentOptions {
  /** Every branch is the same isometry. Default: false, and then few are. */
  readonly deterministic?: boolean;
  /** What may come beside `N` and `M`, unless deterministic. One that is listed twice comes twice as often. Default: all. */
  readonly commands?: readonly Optional[];
}

const USUAL: readonly Optional[] = ['E', 'E', 'E', 'E', 'E', 'X', 'X', 'Z', 'C', 'C'];

function draw(random: Random, extent: Extent, kinds: readonly Optional[]): Pattern {
  const count = many(random, extent.nodes);
  // Nodes are numbered in no order, and with gaps.
  const unused = shuffled(random, upTo(count + 2)).slice(2);
  const inputs = unused.splice(0, between(random, atMost(extent.inputs, count)));
  const survivors = many(random, atMost(extent.outputs, count));
  const [live, measured, commands]: [number[], number[], Command[]] = [[...inputs], [], []];
  const domain = (): number[] => someOf(random, measured, Math.min(0.5, 3 / measured.length));
  const busy = pick(random, [0.5, 0.6, 0.7]);
  for (;;) {
    const [node, other] = shuffled(random, live);
    const mayMeasure = live.length > 0 && measured.length < count - survivors;
    if (unused.length > 0 && (live.length < 2 || chance(random, (1 - busy) / 2))) {
      const next = unused.splice(0, 1)[0];
      commands.push(N(next, chance(random, 0.75) ? plus : drawBasis(random, extent.angles)));
      live.push(next);
    } else if (live.length > 0 && chance(random, busy + 0.1)) {
      const kind = pick(random, kinds);
      if (kind === 'C') commands.push(C(node, pick(random, localCliffords)));
      else if (kind !== 'E') commands.push({ X, Z }[kind](node, domain()));
      else if (live.length > 1) commands.push(E(node, other));
    } else if (mayMeasure) {
      commands.push(M(node, drawBasis(random, extent.angles), domain(), domain()));
      measured.push(...live.splice(live.indexOf(node), 1));
    } else if (unused.length === 0) return pattern({ inputs, outputs: shuffled(random, live) }, commands);
  }
}

const nodesIn = ({ inputs, commands }: Pattern): number[] => [...new Set([...inputs, ...commands.flatMap(nodesOf)])];

function simplerCommands(command: Command, angles: AngleKind): Command[] {
  if (command.kind === 'N') return simplerBases(command.state, angles).map((state) => N(command.node, state));
  if (isCorrection(command))
    return [...sublists(command.domain)].map((domain) => correction(command.kind, command.node, Object.freeze(domain)));
  if (command.kind !== 'M') return [];
  const { node, basis, s, t } = command;
  return [
    ...[...sublists(s)].map((fewer) => M(node, basis, fewer, t)),
    ...[...sublists(t)].map((fewer) => M(node, basis, s, fewer)),
    ...simplerBases(basis, angles).map((simpler) => M(node, simpler, s, t)),
  ];
}

/** Not all of these can run. */
function* candidates(value: Pattern, angles: AngleKind): Generator<Omit<Pattern, 'kind'>> {
  const { inputs, outputs, commands } = value;
  for (const nodes of sublists(nodesIn(value))) {
    const kept = (node: number): boolean => nodes.includes(node);
    const left = commands.filter((command) => nodesOf(command).every(kept));
    yield {
      inputs: inputs.filter(kept),
      outputs: outputs.filter(kept),
      commands: left.map((command) => mapSignals(command, (signal) => Object.freeze(signal.filter(kept)))),
    };
  }
  for (const fewer of sublists(commands)) yield { inputs, outputs, commands: fewer };
  for (const [k, command] of commands.entries()) {
    if (command.kind === 'M') yield { inputs, outputs: [...outputs, command.node], commands: commands.toSpliced(k, 1) };
    if (command.kind === 'N') yield { inputs: [...inputs, command.node], outputs, commands: commands.toSpliced(k, 1) };
    for (const simpler of simplerCommands(command, angles))
      yield { inputs, outputs, commands: commands.with(k, simpler) };
  }
}

function* simplerPatterns(value: Pattern, extent: Extent): Generator<Pattern> {
  for (const parts of candidates(value, extent.angles)) {
    if (!within(parts.inputs.length, extent.inputs) || !within(parts.outputs.length, extent.outputs)) continue;
    const made = tryPattern(parts, parts.commands);
    if (Either.isRight(made) && within(nodesIn(made.right).length, extent.nodes)) yield made.right;
  }
}

/** Patterns that can run, with every kind of command in any order. */
export function patterns(options: PatternOptions = {}): fc.Arbitrary<Pattern> {
  const { deterministic = false, commands = USUAL } = options;
  const extent = extentOf(options);
  if (deterministic && options.commands) refuse('a deterministic pattern needs its corrections: leave out commands');
  if (deterministic) return deterministicPatterns(extent);
  checkChoices('commands', commands, OPTIONAL);
  return drawn({
    draw: (random) => draw(random, extent, commands),
    simpler: (value) => simplerPatterns(value, extent),
    accepts: isPattern,
  });
}
