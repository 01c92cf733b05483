/** In the commands of `\usetikzlibrary{quantikz}` (Kay, arXiv 1809.03842), where each cell draws the wire to its left. */
import { layOutCircuit, partsOf } from './columns.js';
import type { Column, Part, Wired } from './columns.js';
import { withPort } from './labels.js';
import { fitted, largest, pixelsIn, wrapped } from './measure.js';
import { texText } from './tex.js';

const MOST_CELLS = 50_000;
const LONGEST_LABEL = 48;
/** Estimates in pixels, since TeX sets the columns: what a column takes beside its label, and a row beside its name. */
const [PADDING, ENDS] = [21, 40];

const SYMBOLS = {
  control: '\\control{}',
  not: '\\targ{}',
  swap: '\\targX{}',
  measure: '\\meter{}',
  barrier: '\\gate[style={draw=none,fill=black!15,inner xsep=-3pt}]{}',
  tick: '\\push{\\wr}',
};

const boxed = (label: string): string => `\\mbox{${texText(fitted(label, LONGEST_LABEL))}}`;

/** Boxes are one if that hides nothing: their qubits are in any order, or in order from the top. */
const isOneBox = ({ ports }: Part): boolean => ports.every((port, k) => port === undefined || port === k);

/** The part's cell on each wire that it covers. */
function cellsOf(part: Part, whole: boolean, classical: boolean): string[] {
  const { mark, ports } = part;
  if (!('label' in mark)) return [SYMBOLS[mark.kind]];
  const gate = (label: string, wires: number): string => {
    const style = mark.kind === 'note' ? 'rounded corners' : mark.dashed && 'dashed';
    const options = [wires > 1 && `wires=${wires}`, classical && 'cwires={1}', style && `style={${style}}`];
    const given = options.filter(Boolean).join();
    return `\\gate${given && `[${given}]`}{${boxed(label)}}`;
  };
  if (mark.kind === 'note') return [gate(mark.label, 1)];
  if (whole && isOneBox(part)) return ports.map((_, k) => (k === 0 ? gate(mark.label, ports.length) : '\\qw'));
  return ports.map((port) => gate(withPort({ ...mark, port }), 1));
}

function cellsOfColumn(column: Column, plain: readonly string[], qubits: number): string[] {
  const cells = [...plain];
  for (const figure of column) {
    const parts = partsOf(figure);
    const whole = parts.filter(({ mark }) => mark.kind === 'box').length === 1;
    const drawn = parts.flatMap((part) =>
      cellsOf(part, whole, part.wire >= qubits).map((cell, k) => ({ cell, wire: part.wire + k })),
    );
    drawn.forEach(({ cell, wire }, k) => {
      const next = drawn.at(k + 1);
      const linked = next && next.cell !== '\\qw' && (figure.link === 'line' || next.wire >= qubits);
      if (cell === SYMBOLS.swap && next?.cell === cell) cells[wire] = `\\swap{${next.wire - wire}}`;
      else cells[wire] = linked ? `${cell}\\${next.wire < qubits ? 'vqw' : 'vcw'}{${next.wire - wire}}` : cell;
    });
  }
  return cells;
}

function widthOf(column: Column): number {
  const marks = column.flatMap((figure) => [...figure.marks.values()]);
  const labels = marks.map((mark) => (mark.kind === 'box' ? withPort(mark) : mark.kind === 'note' ? mark.label : 'MM'));
  return PADDING + largest(labels.map((label) => pixelsIn(fitted(label, LONGEST_LABEL))));
}

/** One environment for each stretch of about this many pixels. */
export function toQuantikz(circuit: Wired, width: number): string {
  const { qubits, names, columns, heading, footing } = layOutCircuit(circuit, MOST_CELLS);
  const plain = names.map((_, wire) => (wire < qubits ? '\\qw' : '\\cw'));
  const margin = largest(names.map((name) => pixelsIn(fitted(name, LONGEST_LABEL))));
  const pages = names.length === 0 ? [] : wrapped(columns, widthOf, width - margin - ENDS);
  const environments = pages.map((page, number) => {
    const cells = page.map((column) => cellsOfColumn(column, plain, qubits));
    const more = number < pages.length - 1 || footing !== '' ? '\\rstick{$\\cdots$}' : '';
    const rows = names.map((name, wire) =>
      [`\\lstick{${boxed(name)}}`, ...cells.map((column) => column[wire]), plain[wire] + more].join(' & '),
    );
    return `\\begin{quantikz}[column sep=8pt, row sep={26pt,between origins}]\n${rows.join(' \\\\\n')}\n\\end{quantikz}`;
  });
  return [texText(fitted(heading, 200)), ...environments, texText(footing)]
    .filter(Boolean)
    .join('\n\n\\vspace{20pt}\n');
}
