/** The commands on Blackbird and photonic JSON. */
import { drawSvg, drawText, drawTikz } from '../../photonic/draw/draw.js';
import { costs } from '../../photonic/rewrite/costs.js';
import { drawn } from '../drawing.js';
import { usage } from '../subjects.js';
import type { SubjectCommands } from '../subjects.js';
import { table } from '../table.js';
import { circuitIn, formatOfName, writerTo } from './files.js';
import { optimizeCommand, verifyCommand } from './proofs.js';
import { simulateCommand } from './simulate.js';

export const commands: SubjectCommands = {
  simulate: simulateCommand,
  optimize: optimizeCommand,
  verify: verifyCommand,
  stats: {
    options: [],
    run([input]) {
      const counts = costs(circuitIn(input));
      return { json: counts, text: table(Object.entries(counts)) };
    },
  },
  draw: {
    options: ['format', 'width', 'standalone'],
    run: ([input], command, terminal) =>
      drawn(circuitIn(input), { text: drawText, svg: drawSvg, tikz: drawTikz }, command, terminal),
  },
  convert: {
    options: ['to'],
    run([input], command) {
      const { output = '-', to = formatOfName(output) } = command.opts<{ output?: string; to?: string }>();
      const text = writerTo(output, to ?? usage('say what to convert to, with --to blackbird|json'))(circuitIn(input));
      return { text, json: { from: 'photonic', to, text } };
    },
  },
};
