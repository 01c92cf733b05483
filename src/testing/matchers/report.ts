import { withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { angleLabel } from '../../draw/labels.js';
import { drawText } from '../../draw/text.js';
import { counted } from '../../failure.js';
import type { Program } from '../../formats/program.js';
import * as Angles from '../../math/angle.js';
import type { Command, Signal } from '../../pattern/command.js';
import type { Diagram } from '../../zx/diagram.js';

const MOST_OPERATIONS = 60;
const MOST_LINES = 60;
const LONGEST_LINE = 160;

/** A long circuit is drawn only around one operation. */
function drawCircuit(circuit: Circuit, focus: number): string {
  const { length } = circuit.operations;
  if (length <= MOST_OPERATIONS) return drawText(circuit);
  const start = Math.max(0, Math.min(focus - MOST_OPERATIONS / 4, length - MOST_OPERATIONS));
  const part = withOperations(circuit, circuit.operations.slice(start, start + MOST_OPERATIONS));
  return `operations ${start} to ${start + MOST_OPERATIONS - 1} of ${length}\n${drawText(part)}`;
}

const listVertices = ({ vertices }: Diagram): string[] =>
  vertices.flatMap((vertex, index) => {
    if (!vertex) return [];
    const ends = [...vertex.plain, ...vertex.hadamard.map((end) => `H ${end}`)];
    const phase = Angles.isZero(vertex.phase) ? '' : `(${angleLabel(vertex.phase)})`;
    return `${index}: ${vertex.kind}${phase} ─ ${ends.join(', ')}`;
  });

const signal = (name: string, nodes: Signal): string => (nodes.length > 0 ? ` ${name} ${nodes.join('+')}` : '');

function listCommand(command: Command): string {
  switch (command.kind) {
    case 'N':
      return `N ${command.node} ${command.state.plane}(${angleLabel(command.state.angle)})`;
    case 'E':
      return `E ${command.nodes.join(' ')}`;
    case 'M': {
      const { node, basis, s, t } = command;
      return `M ${node} ${basis.plane}(${angleLabel(basis.angle)})${signal('s', s)}${signal('t', t)}`;
    }
    case 'X':
    case 'Z':
      return `${command.kind} ${command.node} if ${command.domain.join('+') || 'never'}`;
    case 'C':
      return `C ${command.node} ${command.clifford}`;
  }
}

function linesOf(program: Program, focus: number): string[] {
  if (program.kind === 'circuit') return drawCircuit(program, focus).split('\n');
  const head = `${program.kind} from [${program.inputs.join(', ')}] to [${program.outputs.join(', ')}]`;
  return [head, ...(program.kind === 'diagram' ? listVertices(program) : program.commands.map(listCommand))];
}

/** A program under a title, short enough for a test report. `focus` is the operation of a circuit that must show. */
export function exhibit(title: string, program: Program, focus?: number | null): string {
  const lines = linesOf(program, focus ?? 0);
  const shown = lines
    .slice(0, MOST_LINES)
    .map((line) => (line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line));
  const rest = lines.length > MOST_LINES ? [`… and ${counted(lines.length - MOST_LINES, 'more line')}`] : [];
  return [`${title}:`, ...shown, ...rest].join('\n');
}
