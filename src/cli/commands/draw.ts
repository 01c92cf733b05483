import { InvalidArgumentError, Option } from 'commander';
import { convert, reduceDiagram } from '../../../rules/convert/convert.js';
import { drawSvg, drawTikz } from '../../draw/draw.js';
import { drawText } from '../../draw/text.js';
import { orThrow } from '../../failure.js';
import type { Program } from '../../formats/program.js';
import type { CommandModule } from '../command.js';
import { drawingFormat, drawn, FORMATS } from '../drawing.js';
import { experimentOf, experimentOption, INPUT_HELP, programIn, readText } from '../input.js';
import { runForSubject } from '../subjects.js';

const VIEWS = {
  circuit: (program) => orThrow(convert('circuit')(program)),
  zx: (program) => orThrow(convert('diagram')(program)),
  reduced: (program) => reduceDiagram(orThrow(convert('diagram')(program))),
  pattern: (program) => orThrow(convert('pattern')(program)),
} satisfies Record<string, (program: Program) => Program>;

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

export const run: CommandModule['run'] = async (command, terminal) => {
  drawingFormat(command.opts());
  const given = await readText(command.args[0], terminal);
  const other = await runForSubject([given], command, terminal);
  if (other) return other;
  const { program } = await programIn(given.file, given.source, experimentOf(command));
  const view = command.opts<{ as?: keyof typeof VIEWS }>().as;
  return drawn(
    view ? VIEWS[view](program) : program,
    { text: drawText, svg: drawSvg, tikz: drawTikz },
    command,
    terminal,
  );
};
