import type { Either } from 'fp-ts/lib/Either.js';
import {
  convert,
  drawSvg,
  drawTikz,
  orThrow,
  toJson,
  writeCirq,
  writePyzx,
  writeQasm,
  writeQasm3,
  writeQc,
  writeQobj,
  writeQuipper,
  writeStim,
} from '../../src/index.js';
import type { Circuit, Failure, Program } from '../../src/index.js';
import type { Choice, Output } from '../protocol.js';

interface Format {
  readonly label: string;
  readonly extension: string;
  readonly text: (program: Program) => string;
}

const asCircuit =
  (writer: (circuit: Circuit) => Either<Failure, string>) =>
  (program: Program): string =>
    orThrow(writer(orThrow(convert('circuit')(program))));

const formats: Readonly<Record<string, Format>> = {
  qasm2: { label: 'OpenQASM 2', extension: 'qasm', text: asCircuit(writeQasm) },
  qasm3: { label: 'OpenQASM 3', extension: 'qasm', text: asCircuit(writeQasm3) },
  qc: { label: '.qc', extension: 'qc', text: asCircuit(writeQc) },
  quipper: { label: 'Quipper', extension: 'quipper', text: asCircuit(writeQuipper) },
  stim: { label: 'Stim', extension: 'stim', text: asCircuit(writeStim) },
  cirq: { label: 'Cirq JSON', extension: 'cirq.json', text: asCircuit(writeCirq) },
  qobj: { label: 'Qobj', extension: 'qobj.json', text: asCircuit(writeQobj) },
  json: { label: 'zxfold JSON', extension: 'json', text: (program) => toJson(program) },
  zx: {
    label: 'PyZX diagram',
    extension: 'qgraph',
    text: (program) => orThrow(writePyzx(orThrow(convert('diagram')(program)))),
  },
  pattern: {
    label: 'Measurement pattern',
    extension: 'pattern.json',
    text: (program) => toJson(orThrow(convert('pattern')(program))),
  },
  svg: { label: 'SVG drawing', extension: 'svg', text: (program) => drawSvg(program) },
  tikz: { label: 'TikZ drawing', extension: 'tex', text: (program) => drawTikz(program) },
};

export const formatChoices: Choice[] = Object.entries(formats).map(([value, { label }]) => ({ value, label }));

export const stemOf = (name: string): string => name.replace(/(?<=.)\.\w+$/, '');

export function write(program: Program, format: string, name: string): Output<'write'> {
  const { extension, text } = formats[format];
  // This type keeps a browser from showing the file, or changing its extension.
  const content = new Blob([text(program)], { type: 'application/octet-stream' });
  return { name: `${stemOf(name)}.${extension}`, content };
}
