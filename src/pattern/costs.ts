import { pauliOf } from './basis.js';
import type { Signal } from './command.js';
import type { Pattern } from './pattern.js';

/** What it takes to run a pattern. */
export interface PatternCosts {
  readonly nodes: number;
  /** E commands. */
  readonly edges: number;
  readonly measurements: number;
  /** Measurements at an angle that is not a multiple of π/2. */
  readonly nonPauli: number;
  /** The most qubits that are live at once, when the commands run as written. */
  readonly space: number;
  /** Rounds of measurements, when each waits only for the outcomes that reach it. */
  readonly depth: number;
}

/**
 * The measured nodes, each in the earliest round that follows every outcome it waits for: those in its domains, and
 * those of the corrections that come before it on its node, or on a node that was then entangled with it.
 */
export function measurementRounds({ commands }: Pattern): number[][] {
  const rounds: number[][] = [];
  /** How many rounds pass before a live node is ready, or a measured node's outcome is known. */
  const waits: number[] = [];
  const latest = (wait: number, domain: Signal): number => {
    for (let k = 0; k < domain.length; k++) wait = Math.max(wait, waits[domain[k]]);
    return wait;
  };
  for (const command of commands) {
    if (command.kind === 'E') {
      const [a, b] = command.nodes;
      waits[a] = waits[b] = Math.max(waits[a] ?? 0, waits[b] ?? 0);
    } else if (command.kind === 'M') {
      const round = latest(latest(waits[command.node] ?? 0, command.s), command.t);
      (rounds[round] ??= []).push(command.node);
      waits[command.node] = round + 1;
    } else if ('domain' in command) {
      waits[command.node] = latest(waits[command.node] ?? 0, command.domain);
    }
  }
  return rounds;
}

export function spaceOf({ inputs, commands }: Pattern): number {
  let [live, most] = [inputs.length, inputs.length];
  for (const { kind } of commands) {
    if (kind === 'N') most = Math.max(most, ++live);
    if (kind === 'M') live--;
  }
  return most;
}

/** Counts what it takes to run a pattern. */
export function patternCosts(pattern: Pattern): PatternCosts {
  let [edges, measurements, nonPauli] = [0, 0, 0];
  for (const command of pattern.commands) {
    if (command.kind === 'E') edges++;
    if (command.kind === 'M') measurements++;
    if (command.kind === 'M' && !pauliOf(command.basis)) nonPauli++;
  }
  const [nodes, depth] = [measurements + pattern.outputs.length, measurementRounds(pattern).length];
  return { nodes, edges, measurements, nonPauli, space: spaceOf(pattern), depth };
}
