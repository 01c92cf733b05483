import { extname } from 'node:path';
import { InvalidArgumentError, Option } from 'commander';
import { convert, reduceDiagram } from '../../../rules/convert/convert.js';
import { drawSvg, drawTikz } from '../../draw/draw.js';
import { drawText } from '../../draw/text.js';
import { orThrow, ZxfoldError } from '../../failure.js';
import type { Program } from '../../formats/program.js';
import type { CommandModule } from '../command.js';
import { experimentOf, experimentOption, INPUT_HELP, readProgram } from '../input.js';
import { isStandardOutput, outputFile } from '../output.js';

const FORMATS = ['text', 'svg', 'tikz'] as const;
type DrawingFormat = (typeof FORMATS)[number];

const ENDINGS = new Map<string, DrawingFormat>([
  ['', 'text'],
  ['.txt', 'text'],
  ['.svg', 'svg'],
  ['.tex', 'tikz'],
  ['.tikz', 'tikz'],
]);

const VIEWS = {
  circuit: (program) => orThrow(convert('circuit')(program)),
  zx: (program) => orThrow(convert('diagram')(program)),
  reduced: (program) => reduceDiagram(orThrow(convert('diagram')(program))),
  pattern: (program) => orThrow(convert('pattern')(program)),
} satisfies Record<string, (program: Program) => Program>;

interface Options {
  readonly output?: string;
  readonly format?: DrawingFormat;
  readonly as?: keyof typeof VIEWS;
  readonly width?: number;
  readonly standalone?: boolean;
}

function parseWidth(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a whole number, or 0 for no wrapping.');
  return Number(text) || Infinity;
}

export const declare: CommandModule['declare'] = (command) =>
  command
    .argument('<in>', INPUT_HELP)
    .addOption(experimentOption())
    .option('-o, --output <file>', 'write here, not to standard output; .txt, .svg, .tex or .tikz sets the format')
    .addOption(new Option('--format <format>', 'text by default; tikz is quantikz for a circuit').choices(FORMATS))
    .addOption(new Option('--as <form>', 'convert first; reduced is zx, fully simplified').choices(Object.keys(VIEWS)))
    .option('--width <n>', 'wrap at this many characters of text, or pixels of a circuit; 0 never wraps', parseWidth)
    .option('--standalone', 'with tikz, write a whole LaTeX document');

export const examples: CommandModule['examples'] = [
  ['zxfold draw in.qasm', 'in the terminal, wrapped to its width'],
  ['zxfold draw in.qasm -o circuit.svg', 'for a web page'],
  ['zxfold draw in.qasm -o circuit.tex', 'quantikz, for a paper'],
  ['zxfold draw in.qasm --as reduced -o zx.svg', 'its ZX diagram, fully simplified'],
];

function formatOf({ format, output = '-', standalone }: Options): DrawingFormat {
  const chosen = format ?? ENDINGS.get(extname(output).toLowerCase());
  const refuse = (why: string): ZxfoldError => new ZxfoldError({ kind: 'usage', message: `error: ${why}` });
  if (!chosen) throw refuse(`${output} does not end in .txt, .svg, .tex or .tikz; add --format ${FORMATS.join('|')}`);
  if (standalone && chosen !== 'tikz') throw refuse('--standalone needs --format tikz');
  return chosen;
}

export const run: CommandModule['run'] = async (command, terminal) => {
  const options = command.opts<Options>();
  const { output = '-', width, standalone } = options;
  const format = formatOf(options);
  const { program: read } = await readProgram(command.args[0], terminal, experimentOf(command));
  const save = isStandardOutput(output) ? undefined : outputFile(output);
  const program = options.as ? VIEWS[options.as](read) : read;
  const drawing = {
    text: () => `${drawText(program, { width: width ?? (save ? undefined : terminal.columns) })}\n`,
    svg: () => drawSvg(program, { width }),
    tikz: () => drawTikz(program, { width, standalone }),
  }[format]();
  save?.(drawing);
  const text = save ? undefined : drawing;
  return { text, json: { kind: program.kind, format, text } };
};
