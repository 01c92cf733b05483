import { counted } from '../failure.js';
import type { Program } from '../formats/program.js';
import { allNodes } from '../pattern/nodes.js';
import { spidersOf } from '../zx/diagram.js';
import { circuitPicture } from './circuit-picture.js';
import { diagramPicture } from './diagram-picture.js';
import { patternPicture } from './pattern-picture.js';
import type { Picture } from './picture.js';
import { toQuantikz } from './quantikz.js';
import { toSvg } from './svg.js';
import { texFile } from './tex.js';
import { toTikz } from './tikz.js';

/** The options of `drawSvg`. */
export interface SvgOptions {
  /** In pixels, after which a circuit continues below. 960 by default, and 460 for quantikz; `Infinity` never wraps. */
  readonly width?: number;
  /** What to draw a ring around: vertices of a diagram, nodes of a pattern, or in SVG indices of a circuit's operations. */
  readonly highlight?: Iterable<number>;
  /** What a screen reader says. By default, the kind and size of the program. */
  readonly title?: string;
}

/** The options of `drawTikz`. */
export interface TikzOptions extends SvgOptions {
  /** A whole LaTeX document, not a part to `\input`. */
  readonly standalone?: boolean;
}

function titleOf(program: Program): string {
  if (program.kind === 'circuit')
    return `Circuit of ${counted(program.operations.length, 'operation')} on ${counted(program.qubits, 'qubit')}`;
  const ends = `${counted(program.inputs.length, 'input')} and ${counted(program.outputs.length, 'output')}`;
  return program.kind === 'diagram'
    ? `ZX diagram of ${counted(spidersOf(program).length, 'spider')}, with ${ends}`
    : `Measurement pattern of ${counted(allNodes(program).length, 'node')}, with ${ends}`;
}

export function pictureOf(program: Program, { width, highlight }: SvgOptions = {}): Picture {
  const ringed = new Set(highlight);
  if (program.kind === 'circuit') return circuitPicture(program, width || 960, ringed);
  return program.kind === 'diagram' ? diagramPicture(program, ringed) : patternPicture(program, ringed);
}

/** A self-contained SVG. Each vertex or node is an element with `data-vertex`, and each operation one with `data-operation`. */
export const drawSvg = (program: Program, options: SvgOptions = {}): string =>
  toSvg(pictureOf(program, options), options.title ?? titleOf(program));

/** LaTeX: quantikz for a circuit, and plain TikZ for a diagram or a pattern. */
export function drawTikz(program: Program, options: TikzOptions = {}): string {
  const { title = titleOf(program), width, standalone = false } = options;
  return program.kind === 'circuit'
    ? texFile(title, ['quantikz'], toQuantikz(program, width || 460), standalone)
    : texFile(title, [], toTikz(pictureOf(program, options)), standalone);
}
