import type { SvgOptions, TikzOptions } from '../../draw/draw.js';
import { angleLabel, boxes } from '../../draw/labels.js';
import type { BoxMark } from '../../draw/labels.js';
import type { TextOptions } from '../../draw/text.js';
import { wiringSvg, wiringText, wiringTikz } from '../../draw/wires.js';
import type { Wiring } from '../../draw/wires.js';
import { counted } from '../../failure.js';
import { isMeasurement } from '../circuit/maps.js';
import type { OperationName, PhotonicCircuit, PhotonicOperation } from '../circuit/operation.js';
import { operationTable } from '../circuit/table.js';

const SYMMETRIC: readonly OperationName[] = ['splitterRx', 'coupler', 'squeeze2', 'cz', 'crossKerr'];

function marksOf(operation: PhotonicOperation): BoxMark[] {
  const { name, modes, params } = operation;
  const { label, role } = operationTable[name];
  const values = params.map(angleLabel).join();
  const text = name === 'fock' || name === 'vacuum' ? `|${values || 0}⟩` : values ? `${label}(${values})` : label;
  if (isMeasurement(operation)) {
    const { select } = operation;
    return modes.map((_, k) => ({ kind: 'box', label: `M ${text}${select ? `=${select[k]}` : ''}` }));
  }
  return boxes(text, modes.length).map((box) => ({
    ...box,
    port: SYMMETRIC.includes(name) ? undefined : box.port,
    dashed: role === 'channel',
  }));
}

const wiringOf = ({ modes, operations }: PhotonicCircuit): Wiring => ({
  title: `Photonic circuit of ${counted(operations.length, 'operation')} on ${counted(modes, 'mode')}`,
  names: Array.from({ length: modes }, (_, mode) => `q${mode}`),
  operations: operations.length,
  at: (index) => ({ name: operations[index].name, wires: operations[index].modes, marks: marksOf(operations[index]) }),
});

/** In box-drawing characters, mode 0 on top. */
export const drawText = (circuit: PhotonicCircuit, options?: TextOptions): string =>
  wiringText(wiringOf(circuit), options);

/** The circuit as an SVG picture. */
export const drawSvg = (circuit: PhotonicCircuit, options?: SvgOptions): string =>
  wiringSvg(wiringOf(circuit), options);

/** In quantikz. */
export const drawTikz = (circuit: PhotonicCircuit, options?: TikzOptions): string =>
  wiringTikz(wiringOf(circuit), options);
