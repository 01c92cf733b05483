import { angleKinds } from './angles.js';
import type { AngleKind } from './angles.js';
import { checkChoices, narrowed } from './choices.js';
import { rangeOf, refuse } from './circuit-options.js';
import type { Range, Span } from './circuit-options.js';

/** The options of `diagrams`. */
export interface DiagramOptions {
  /** Default: 1 to 10. */
  readonly spiders?: Span;
  /** Default: 0 to 2. */
  readonly inputs?: Span;
  /** Default: 0 to 2. */
  readonly outputs?: Span;
  /** Default: `any`. */
  readonly angles?: AngleKind;
  /** Only Z spiders, single Hadamard wires between them, and a spider of its own for each boundary. Default: false. */
  readonly graphLike?: boolean;
  /** Most diagrams get H-boxes. Default: false. */
  readonly hBoxes?: boolean;
  /** Most diagrams get W nodes. Default: false. */
  readonly wNodes?: boolean;
  /** Scalars other than 1. Default: false. */
  readonly scalars?: boolean;
}

/** The diagrams that an arbitrary makes, and that shrinking stays among. */
export interface DiagramFamily extends Required<DiagramOptions> {
  readonly spiders: Range;
  readonly inputs: Range;
  readonly outputs: Range;
}

export function diagramFamilyOf(options: DiagramOptions): DiagramFamily {
  const { angles = 'any', graphLike = false, hBoxes = false, wNodes = false, scalars = false } = options;
  checkChoices('angles', [angles], angleKinds);
  if (graphLike && (hBoxes || wNodes)) refuse('a graph-like diagram has no H-boxes or W nodes');
  const [inputs, outputs] = [rangeOf('inputs', options.inputs, 0, 2), rangeOf('outputs', options.outputs, 0, 2)];
  const least = graphLike ? inputs.min + outputs.min : 0;
  const spiders = narrowed(
    rangeOf('spiders', options.spiders, 1, Math.max(10, least)),
    { min: least },
    `a graph-like diagram needs a spider for each of its ${least} boundaries`,
  );
  return { spiders, inputs, outputs, angles, graphLike, hBoxes, wNodes, scalars };
}
