/** The commands, for qudit JSON. */
import { circuitIn, optimizeFile } from '../../jobs/qudit/files.js';
import { costs } from '../../qudit/circuit/costs.js';
import { drawSvg, drawText, drawTikz } from '../../qudit/draw.js';
import { drawn } from '../drawing.js';
import { optimizeCommand } from '../file-outcomes.js';
import type { SubjectCommands } from '../subject-command.js';
import { table } from '../table.js';
import { simulateCommand } from './simulate.js';

const LABELS = { wires: 'wires', gates: 'gates', multiWire: 'multi-wire', channels: 'channels', depth: 'depth' };

export const commands: SubjectCommands = {
  simulate: simulateCommand,
  stats: {
    options: [],
    run: ([input]) => {
      const counts = costs(circuitIn(input));
      return {
        json: counts,
        text: table(Object.entries(LABELS).map(([cost, label]) => [label, counts[cost as keyof typeof LABELS]])),
      };
    },
  },
  draw: {
    options: ['format', 'width', 'standalone'],
    run: ([input], command, terminal) =>
      drawn(circuitIn(input), { text: drawText, svg: drawSvg, tikz: drawTikz }, command, terminal),
  },
  optimize: optimizeCommand(optimizeFile, LABELS),
};
