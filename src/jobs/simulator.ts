/** The noise code is loaded only if something needs it. */
import { simulateWith } from '../api/simulate.js';
import type { Operation } from '../circuit/operation.js';
import type { Program } from '../formats/program.js';
import { isProbe } from '../simulate/run/plan.js';
import type { Simulate } from '../simulate/run/series.js';

const holds = (operations: readonly Operation[], isWanted: (effect: Operation) => boolean): boolean =>
  operations.some((one) => (one.kind === 'block' ? holds(one.body.operations, isWanted) : isWanted(one)));

export const hasProbes = (program: Program): boolean =>
  program.kind === 'circuit' && holds(program.operations, (one) => one.kind === 'effect' && isProbe(one));

export const needsNoise = (program: Program, method?: string): boolean =>
  method === 'density' ||
  (program.kind === 'circuit' && holds(program.operations, (one) => one.kind === 'effect' && !isProbe(one)));

export const simulator = async (noisy: boolean): Promise<Simulate> =>
  simulateWith(noisy ? (await import('../noise/extension.js')).noiseExtension : {});
