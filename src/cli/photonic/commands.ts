/** The commands on Blackbird and photonic JSON. */
import { formatOfName, optimizeFile } from '../../jobs/photonic/files.js';
import { drawSvg, drawText, drawTikz } from '../../photonic/draw/draw.js';
import { costs } from '../../photonic/rewrite/costs.js';
import { drawn } from '../drawing.js';
import { optimizeCommand } from '../file-outcomes.js';
import { usage } from '../../jobs/subject.js';
import type { SubjectCommands } from '../subject-command.js';
import { table } from '../table.js';
import { circuitIn, writerTo } from './files.js';
import { simulateCommand } from './simulate.js';

export const commands: SubjectCommands = {
  simulate: simulateCommand,
  optimize: optimizeCommand(optimizeFile, {
    modes: 'modes',
    operations: 'operations',
    splitters: 'splitters',
    squeezers: 'squeezers',
  }),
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
