import { angleKinds } from './angles.js';
import type { AngleKind } from './angles.js';
import { checkChoices, narrowed } from './choices.js';
import { rangeOf } from './circuit-options.js';
import type { Range, Span } from './circuit-options.js';

/** What open graphs and patterns have in common. */
export interface ExtentOptions {
  /** Inputs and outputs included. Default: 1 to 7. */
  readonly nodes?: Span;
  /** Default: 0 to 2. */
  readonly inputs?: Span;
  /** Default: up to 3. */
  readonly outputs?: Span;
  /** Default: `any`. */
  readonly angles?: AngleKind;
}

export interface Extent {
  readonly nodes: Range;
  readonly inputs: Range;
  readonly outputs: Range;
  readonly angles: AngleKind;
}

/** There are always nodes enough for the fewest inputs and outputs. */
export function extentOf(options: ExtentOptions, usualInputs = 2): Extent {
  const { angles = 'any' } = options;
  checkChoices('angles', [angles], angleKinds);
  const inputs = rangeOf('inputs', options.inputs, 0, usualInputs);
  const outputs = rangeOf('outputs', options.outputs, 0, Math.max(3, inputs.min));
  const min = Math.max(inputs.min, outputs.min);
  const nodes = rangeOf('nodes', options.nodes, 1, Math.max(7, 2 * min));
  return {
    nodes: narrowed(nodes, { min }, `the inputs and outputs need at least ${min} nodes`),
    inputs,
    outputs,
    angles,
  };
}

export const atMost = ({ min, max }: Range, most: number): Range => ({ min, max: Math.min(max, most) });
