/** The three drawings of a circuit whose wires are not qubits. */
import { circuitPicture } from './circuit-picture.js';
import { inColumns } from './columns.js';
import type { Figure, Mark, Wired } from './columns.js';
import type { SvgOptions, TikzOptions } from './draw.js';
import { largest } from './measure.js';
import { toQuantikz } from './quantikz.js';
import { toSvg } from './svg.js';
import { texFile } from './tex.js';
import { circuitText } from './text.js';
import type { TextOptions } from './text.js';

export interface Wiring {
  readonly title: string;
  /** Of each wire. */
  readonly names: readonly string[];
  readonly operations: number;
  /** An operation's name, its wires, and what it puts on each. */
  readonly at: (index: number) => { name: string; wires: readonly number[]; marks: readonly Mark[] };
}

function wired({ names, operations, at }: Wiring): Wired {
  const figureAt = (index: number): Figure => {
    const { name, wires, marks } = at(index);
    const [top, bottom] = [wires.reduce((a, b) => Math.min(a, b), Infinity), largest(wires)];
    const byWire = new Map(marks.map((mark, k) => [wires[k], mark]));
    return { index, title: name, marks: byWire, top, bottom, lowestQubit: bottom, link: 'line' };
  };
  const qubits = names.length;
  return (mostCells) => ({ qubits, names, heading: '', ...inColumns(qubits, operations, figureAt, mostCells) });
}

export const wiringText = (wiring: Wiring, options: TextOptions = {}): string => circuitText(wired(wiring), options);

export const wiringSvg = (wiring: Wiring, { width, highlight, title = wiring.title }: SvgOptions = {}): string =>
  toSvg(circuitPicture(wired(wiring), width || 960, new Set(highlight)), title);

export const wiringTikz = (wiring: Wiring, { width, standalone, title = wiring.title }: TikzOptions = {}): string =>
  texFile(title, ['quantikz'], toQuantikz(wired(wiring), width || 460), standalone ?? false);
