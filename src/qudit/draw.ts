import type { Mark } from '../draw/columns.js';
import type { SvgOptions, TikzOptions } from '../draw/draw.js';
import { angleLabel, boxes } from '../draw/labels.js';
import type { TextOptions } from '../draw/text.js';
import { wiringSvg, wiringText, wiringTikz } from '../draw/wires.js';
import type { Wiring } from '../draw/wires.js';
import { definitionOf } from './circuit/gate-table.js';
import { wiresOf } from './circuit/operation.js';
import type { QuditCircuit, QuditOperation } from './circuit/operation.js';

function labelOf(operation: QuditOperation): string {
  if (operation.kind === 'block') return operation.name;
  if (operation.kind === 'gate') {
    const symbol = definitionOf(operation).symbol(operation);
    if ('angle' in operation) return `${symbol}(${angleLabel(operation.angle)})`;
    return operation.power === 1 ? symbol : operation.power === -1 ? `${symbol}†` : `${symbol}^${operation.power}`;
  }
  if (operation.name === 'kraus') return operation.label;
  const { name, probability: p } = operation;
  const level = operation.name === 'erasure' && operation.level > 0 ? `→${operation.level}` : '';
  return `${name}(${typeof p === 'string' ? p : Number(p.toPrecision(6))})${level}`;
}

function marksOf(operation: QuditOperation): Mark[] {
  const own = boxes(labelOf(operation), operation.wires.length);
  if (operation.kind !== 'gate') return own.map((box) => ({ ...box, dashed: operation.kind === 'channel' }));
  return [...own, ...operation.controls.map((): Mark => ({ kind: 'control' }))];
}

const wiringOf = ({ wires, operations }: QuditCircuit): Wiring => ({
  title: 'A qudit circuit',
  names: wires.map(({ dimension, label }, k) => `${label ?? `q${k}`} (${dimension})`),
  operations: operations.length,
  at: (k) => ({ name: operations[k].name, wires: wiresOf(operations[k]), marks: marksOf(operations[k]) }),
});

/** In box-drawing characters, wire 0 on top. Each wire shows its label and its dimension. */
export const drawText = (circuit: QuditCircuit, options?: TextOptions): string =>
  wiringText(wiringOf(circuit), options);

/** The circuit as an SVG picture. */
export const drawSvg = (circuit: QuditCircuit, options?: SvgOptions): string => wiringSvg(wiringOf(circuit), options);

/** The circuit as quantikz. */
export const drawTikz = (circuit: QuditCircuit, options?: TikzOptions): string =>
  wiringTikz(wiringOf(circuit), options);
