import * as E from 'fp-ts/lib/Either.js';
import { convert } from '../../rules/convert/convert.js';
import { costs } from '../circuit/costs.js';
import { shapeOf } from '../formats/program.js';
import type { Program } from '../formats/program.js';
import { requireProgram } from '../misuse.js';
import { pauliOf } from '../pattern/basis.js';
import { patternCosts } from '../pattern/costs.js';
import type { Pattern } from '../pattern/pattern.js';
import { flatCosts } from '../synthesize/flatten.js';
import { diagramTCount, spidersOf, wiresOf } from '../zx/diagram.js';
import type { Diagram } from '../zx/diagram.js';

/** A circuit's `Costs`, widened to diagrams and patterns. */
export interface Stats {
  /** The inputs or the outputs, whichever are more. */
  readonly qubits: number;
  /** Like `twoQubit` and `depth`, counted on the circuit that `convert` gives, and null if it gives none. */
  readonly gates: number | null;
  readonly twoQubit: number | null;
  /** Non-Clifford rotations, spiders, or measurements and preparations. */
  readonly t: number;
  readonly depth: number | null;
  /** Only where the command line optimizes for it. */
  readonly tDepth?: number;
  /** Of a diagram or a pattern. */
  readonly inputs?: number;
  readonly outputs?: number;
  /** Of a diagram. */
  readonly spiders?: number;
  readonly wires?: number;
  /** Of a pattern. `space` is the most qubits that are live at once, and `rounds` the depth of its measurements. */
  readonly nodes?: number;
  readonly edges?: number;
  readonly measurements?: number;
  readonly space?: number;
  readonly rounds?: number;
}

/** The counts that need no circuit. */
export function ownStats(program: Diagram | Pattern): Omit<Stats, 'qubits' | 'gates' | 'twoQubit' | 'depth'> {
  const [inputs, outputs] = shapeOf(program);
  if (program.kind === 'diagram') {
    const [spiders, wires] = [spidersOf(program).length, wiresOf(program).length];
    return { t: diagramTCount(program), inputs, outputs, spiders, wires };
  }
  const { nodes, edges, measurements, nonPauli, space, depth } = patternCosts(program);
  const magic = program.commands.filter((command) => command.kind === 'N' && !pauliOf(command.state)).length;
  return { t: nonPauli + magic, inputs, outputs, nodes, edges, measurements, space, rounds: depth };
}

/** The counts of a circuit, a diagram or a pattern, as `zxfold stats` gives them. */
export function stats(program: Program): Stats {
  requireProgram('stats', program);
  if (program.kind === 'circuit') return flatCosts(program);
  const none = { gates: null, twoQubit: null, depth: null };
  const { gates, twoQubit, depth } = E.matchW(() => none, costs)(convert('circuit')(program));
  const { t, ...own } = ownStats(program);
  return { qubits: Math.max(...shapeOf(program)), gates, twoQubit, t, depth, ...own };
}
