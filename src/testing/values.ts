import fc from 'fast-check';
import type { Circuit } from '../circuit/circuit.js';
import { drawText } from '../draw/text.js';
import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import * as M from '../math/matrix.js';
import type { Matrix } from '../math/matrix.js';
import type { Basis } from '../pattern/basis.js';
import type { Command, Signal } from '../pattern/command.js';
import { cliffords, gateNamesOf } from '../pattern/local-clifford.js';
import type { LocalClifford } from '../pattern/local-clifford.js';
import type { OpenGraph } from '../pattern/open-graph.js';
import type { Pattern } from '../pattern/pattern.js';
import type { Diagram } from '../zx/diagram.js';
import type { Scalar } from '../zx/scalar.js';

const has = (value: unknown, ...fields: readonly string[]): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && fields.every((field) => field in value);

export const isCircuit = (value: unknown): value is Circuit => has(value) && value.kind === 'circuit';
export const isDiagram = (value: unknown): value is Diagram => has(value) && value.kind === 'diagram';
export const isPattern = (value: unknown): value is Pattern => has(value) && value.kind === 'pattern';
export const isOpenGraph = (value: unknown): value is OpenGraph => has(value) && value.kind === 'open-graph';
const isMatrix = (value: unknown): value is Matrix => has(value, 'rows', 'columns', 're', 'im');
const isAngle = (value: unknown): value is Angle => has(value, 'pi', 'radians', 'terms');

const listing = (what: string, { inputs, outputs }: Diagram | Pattern | OpenGraph, lines: readonly string[]): string =>
  [`${what} from [${inputs.join(', ')}] to [${outputs.join(', ')}]`, ...lines].join('\n  ');

const labelled = (label: string, nodes: readonly number[]): string =>
  nodes.length === 0 ? '' : `; ${label} ${nodes.join(', ')}`;

function showScalar({ zero, power, phase, factors }: Scalar): string {
  const turn = (angle: Angle): string => (Angles.isZero(angle) ? '1' : `exp(i·(${Angles.format(angle)}))`);
  const parts = [
    power === 0 ? '1' : `√2^${power}`,
    turn(phase),
    ...factors.map((sum) => `(${sum.map(turn).join(' + ')})`),
  ];
  return zero ? '0' : parts.filter((part) => part !== '1').join(' · ') || '1';
}

function showDiagram(diagram: Diagram): string {
  const lines = diagram.vertices.flatMap((vertex, v) => {
    if (!vertex) return [];
    const { kind, phase, plain, hadamard } = vertex;
    const label = kind === 'h-box' || !Angles.isZero(phase) ? `${kind}(${Angles.format(phase)})` : kind;
    return [`${v}: ${label}${labelled('plain to', plain)}${labelled('hadamard to', hadamard)}`];
  });
  const scalar = showScalar(diagram.scalar);
  return listing('diagram', diagram, scalar === '1' ? lines : [...lines, `scalar: ${scalar}`]);
}

const showBasis = ({ plane, angle }: Basis): string => `${plane}(${Angles.format(angle)})`;
const showClifford = (clifford: LocalClifford): string => gateNamesOf(clifford).join(' ') || 'id';
const showSignal = (signal: Signal): string => `[${signal.join(', ')}]`;

function showGraph(graph: OpenGraph): string {
  const lines = graph.bases.map((basis, node) => {
    const local = graph.cliffords[node] === cliffords.id ? '' : ` after ${showClifford(graph.cliffords[node])}`;
    return `${node}: ${basis ? showBasis(basis) : 'output'}${local}${labelled('edges to', graph.neighbours[node])}`;
  });
  return listing('open graph', graph, lines);
}

function showCommand(command: Command): string {
  switch (command.kind) {
    case 'N': {
      const isPlus = command.state.plane === 'XY' && Angles.isZero(command.state.angle);
      return `N(${command.node}${isPlus ? '' : `, ${showBasis(command.state)}`})`;
    }
    case 'E':
      return `E(${command.nodes.join(', ')})`;
    case 'M': {
      const signals = (['s', 't'] as const).filter((name) => command[name].length > 0);
      const parts = [
        command.node,
        showBasis(command.basis),
        ...signals.map((name) => `${name} = ${showSignal(command[name])}`),
      ];
      return `M(${parts.join(', ')})`;
    }
    case 'X':
    case 'Z':
      return `${command.kind}(${command.node}, ${showSignal(command.domain)})`;
    case 'C':
      return `C(${command.node}, ${showClifford(command.clifford)})`;
  }
}

const MOST_SHOWN = 16;

/** Twelve decimals keep a point 1e-9 from a degenerate one apart from it, and hide rounding. */
function showMatrix(matrix: Matrix): string {
  const cell = (row: number, column: number): string => {
    const entry = M.entry(matrix, row, column);
    const [re, im] = [entry.re, entry.im].map((part) => Number(part.toFixed(12)));
    return im === 0 ? `${re}` : re === 0 ? `${im}i` : `${re}${im < 0 ? '' : '+'}${im}i`;
  };
  const [rows, columns] = [matrix.rows, matrix.columns].map((count) => [...Array(Math.min(count, MOST_SHOWN)).keys()]);
  const cells = rows.map((row) => columns.map((column) => cell(row, column)));
  const widths = columns.map((column) => Math.max(...cells.map((line) => line[column].length)));
  const lines = cells.map((line) => line.map((text, column) => text.padStart(widths[column])).join('  '));
  const cut = Math.max(matrix.rows, matrix.columns) > MOST_SHOWN ? ', top left corner' : '';
  return [`${matrix.rows}×${matrix.columns} matrix${cut}`, ...lines].join('\n  ');
}

function picture(value: unknown): string | undefined {
  if (isCircuit(value)) return drawText(value);
  if (isDiagram(value)) return showDiagram(value);
  if (isOpenGraph(value)) return showGraph(value);
  if (isPattern(value)) return listing('pattern', value, value.commands.map(showCommand));
  if (isMatrix(value)) return showMatrix(value);
  return isAngle(value) ? Angles.format(value) : undefined;
}

/** A value as a failure shows it. A list that holds circuits, diagrams, graphs, patterns or matrices is shown item by item. */
export function show(value: unknown): string {
  if (typeof value === 'string') return value;
  if (!Array.isArray(value)) return picture(value) ?? fc.stringify(value);
  const pictures = value.map(picture);
  if (pictures.every((text) => text === undefined)) return fc.stringify(value);
  return pictures.map((text, k) => `[${k}]\n${text ?? fc.stringify(value[k])}`).join('\n');
}
