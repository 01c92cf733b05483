/** The commands, for qudit JSON. */
import { orThrow } from '../../failure.js';
import { costs } from '../../qudit/circuit/costs.js';
import type { QuditCosts } from '../../qudit/circuit/costs.js';
import { drawSvg, drawText, drawTikz } from '../../qudit/draw.js';
import { toJson } from '../../qudit/json.js';
import { optimize } from '../../qudit/optimize.js';
import { describeVerdict } from '../../qudit/verify/verdict.js';
import { verify } from '../../qudit/verify/verify.js';
import { exitCodes } from '../command.js';
import { drawn } from '../drawing.js';
import { isStandardOutput, outputFile } from '../../node/output.js';
import type { SubjectCommands } from '../subjects.js';
import { table } from '../table.js';
import { circuitIn } from './input.js';
import { simulateCommand } from './simulate.js';

const COSTS = ['wires', 'gates', 'multiWire', 'channels', 'depth'] as const;

const costRows = (...columns: QuditCosts[]): (string | number)[][] =>
  COSTS.map((cost) => [cost === 'multiWire' ? 'multi-wire' : cost, ...columns.map((column) => column[cost])]);

const secondsSince = (start: number): number => (performance.now() - start) / 1000;

export const commands: SubjectCommands = {
  simulate: simulateCommand,
  stats: {
    options: [],
    run: ([input]) => {
      const counts = costs(circuitIn(input));
      return { json: counts, text: table(costRows(counts)) };
    },
  },
  draw: {
    options: ['format', 'width', 'standalone'],
    run: ([input], command, terminal) =>
      drawn(circuitIn(input), { text: drawText, svg: drawSvg, tikz: drawTikz }, command, terminal),
  },
  optimize: {
    options: ['verify'],
    run: ([input], command) => {
      const { output = '-', verify: checked } = command.opts<{ output?: string; verify?: boolean }>();
      const [save, start] = [isStandardOutput(output) ? undefined : outputFile(output), performance.now()];
      const { circuit, before, after, verdict } = orThrow(optimize(circuitIn(input), { verify: checked }));
      const written = toJson(circuit);
      save?.(written);
      const text = save ? undefined : written;
      const finding = verdict ? describeVerdict(verdict) : 'not verified';
      return {
        text,
        json: { before, after, verdict: null, method: null, ...verdict, seconds: secondsSince(start), circuit: text },
        report: `${table([['', 'before', 'after'], ...costRows(before, after)])}\n${finding}\n`,
      };
    },
  },
  verify: {
    options: [],
    run: ([first, second]) => {
      const start = performance.now();
      const result = orThrow(verify(circuitIn(first), circuitIn(second)));
      return {
        json: { method: null, witness: null, ...result, seconds: secondsSince(start) },
        text: `${describeVerdict(result)}\n`,
        exitCode: result.verdict === 'equivalent' ? exitCodes.success : exitCodes[result.verdict],
      };
    },
  },
};
