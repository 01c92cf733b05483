import { basisOf } from '../../../rules/decompose/bases/basis.js';
import type { BasisLike } from '../../../rules/decompose/bases/basis.js';
import { orThrow } from '../../failure.js';
import { stats } from '../../optimize/stats.js';
import type { Stats } from '../../optimize/stats.js';
import { strayIn } from '../stray.js';
import { programOf, undecided } from './outcome.js';
import type { Outcome } from './outcome.js';
import { exhibit } from './report.js';

export function toBeInBasis(received: unknown, given: BasisLike): Outcome {
  const [circuit, basis] = [programOf(received, 'received'), orThrow(basisOf(given))];
  if (circuit.kind !== 'circuit') return undecided(`Only a circuit has a basis, and this is a ${circuit.kind}`);
  const stray = strayIn(circuit, basis);
  const headline = stray
    ? `Expected only gates of ${basis.name}, but operation ${stray.index} ${stray.found}.`
    : `Expected a gate outside ${basis.name}.`;
  return { pass: !stray, message: () => `${headline}\n\n${exhibit('Received', circuit, stray?.index)}` };
}

/** The most that each cost may be. */
export type CostLimits = { readonly [Name in keyof Stats]?: number };

export function toCostAtMost(received: unknown, limits: CostLimits): Outcome {
  const program = programOf(received, 'received');
  const known = new Map<string, unknown>(Object.entries(stats(program)).filter(([, cost]) => cost !== null));
  const rows = Object.entries<unknown>(limits ?? {}).map(([name, limit]) => {
    const cost = known.get(name);
    if (typeof cost !== 'number') {
      return undecided(`This ${program.kind} has no cost called ${name}: choose from ${[...known.keys()].join(', ')}`);
    }
    if (typeof limit !== 'number' || Number.isNaN(limit)) {
      return undecided(`The limit on ${name} must be a number, not ${String(limit)}`);
    }
    return { within: cost <= limit, text: `${name} is ${cost}, and the limit is ${limit}` };
  });
  if (rows.length === 0) return undecided('Name at least one limit, as in toCostAtMost({ t: 7 })');
  const pass = rows.every(({ within }) => within);
  const lines = rows.filter(({ within }) => within === pass).map(({ text }) => text);
  const headline = pass ? 'Expected a cost above its limit.' : 'Expected no cost above its limit.';
  return { pass, message: () => `${headline}\n${lines.join('\n')}\n\n${exhibit('Received', program)}` };
}
