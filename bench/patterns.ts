// npm run bench:patterns: zxfold and graphix take the same circuits to patterns with no Pauli measurements.
import { join } from 'node:path';
import { Command } from 'commander';
import { pythonFor } from '../scripts/python.js';
import { orThrow } from '../src/failure.js';
import { parseSeconds, parseWholeNumber } from '../src/cli/option-values.js';
import { seeded } from '../src/math/random.js';
import type { Random } from '../src/math/random.js';
import { toRadians } from '../src/math/angle.js';
import type { Command as PatternCommand } from '../src/pattern/command.js';
import { gateNamesOf } from '../src/pattern/local-clifford.js';
import { patternCosts } from '../src/pattern/costs.js';
import { circuitToPattern } from '../src/synthesize/patterns/from-circuit.js';
import { machine, mebibytes } from './harness/machine.js';
import { circuitOf, families } from './patterns/circuits.js';
import type { Family, Instruction } from './patterns/circuits.js';
import type { Request, Result } from './patterns/job.js';
import { runner } from './harness/runner.js';

const LEAST_SPEEDUP = 5;

const { nodes, seed, timeout, reorder, ownPattern, only } = new Command('bench:patterns')
  .option('--nodes <count>', "the least size of zxfold's pattern for each circuit", parseWholeNumber, 10_000)
  .option('--seed <number>', 'for the circuits', parseWholeNumber, 1)
  .option('--timeout <seconds>', 'for each tool on each circuit', parseSeconds, 600)
  .option('--only <text>', 'the families with this in their names', '')
  .option('--reorder', 'also compare the space and depth after reordering, untimed', false)
  .option('--own-pattern', "let graphix go on from its own translation, which is larger, and not from zxfold's", false)
  .parse()
  .opts();

const chosen = families.filter(({ name }) => name.toLowerCase().includes(only.toLowerCase()));
if (chosen.length === 0) {
  console.error(`no family has ${only} in its name: choose from ${families.map(({ name }) => name).join('; ')}`);
  process.exit(2);
}

/** Adds layers until the pattern is large enough. */
function grown({ qubits, layer }: Family, random: Random): Instruction[] {
  let gates: Instruction[] = [];
  for (let size = 0; size < nodes; size = patternCosts(orThrow(circuitToPattern(circuitOf(qubits, gates)))).nodes) {
    gates = gates.concat(layer(random));
  }
  return gates;
}

/** A command as pattern_peers.py reads it. A circuit's pattern prepares only |+⟩. */
function spelled(command: PatternCommand): unknown[][] {
  switch (command.kind) {
    case 'N':
      return [['N', command.node]];
    case 'E':
      return [['E', ...command.nodes]];
    case 'M':
      return [['M', command.node, command.basis.plane, toRadians(command.basis.angle) / Math.PI, command.s, command.t]];
    case 'C':
      return gateNamesOf(command.clifford)
        .flatMap((name) => (name.startsWith('sx') ? ['h', name.replace('x', ''), 'h'] : [name]))
        .map((name) => ['C', command.node, name]);
    default:
      return [[command.kind, command.node, command.domain]];
  }
}

const tools = {
  zxfold: runner(process.execPath, [join(import.meta.dirname, 'pattern-job.js')]),
  graphix: runner(pythonFor('bench'), [join(import.meta.dirname, '../bench/peers/pattern_peers.py')]),
};

const row = (cells: readonly unknown[]) => console.log(`| ${cells.join(' | ')} |`);
const columns = [
  'Circuit',
  'Tool',
  'Nodes',
  'Translate',
  'Standardize',
  'Shift',
  'Remove',
  'Total',
  'MiB',
  'Nodes left',
  'Edges left',
];
if (reorder) columns.push('Space', 'Depth');
console.log(`${machine()}\nSeconds of the first run in a new process, without start-up or building the circuit.`);
console.log(
  `Both translate the same circuit, and go on from ${ownPattern ? 'their own patterns' : "zxfold's pattern"}.\n`,
);
row(columns);
row(columns.map(() => '---'));

const verdicts: string[] = [];
for (const family of chosen) {
  const request: Request = { qubits: family.qubits, gates: grown(family, seeded(seed)), reorder };
  const { inputs, outputs, commands } = orThrow(circuitToPattern(circuitOf(request.qubits, request.gates)));
  const pattern = ownPattern ? undefined : { inputs, outputs, commands: commands.flatMap(spelled) };
  const finished = [];
  for (const [tool, jobs] of Object.entries(tools)) {
    const measured = await jobs.run<Result>(tool === 'graphix' ? { ...request, pattern } : request, timeout);
    if (measured.status !== 'done') {
      row([family.name, tool, measured.status === 'failed' ? measured.message : `over ${timeout} s`]);
      continue;
    }
    const { seconds, peakBytes, result } = measured;
    const times = [...result.stages, seconds].map((time) => time.toFixed(3));
    const reordered = reorder ? [result.space, result.depth] : [];
    row([
      family.name,
      tool,
      result.translated,
      ...times,
      mebibytes(peakBytes),
      result.nodes,
      result.edges,
      ...reordered,
    ]);
    finished.push({ seconds, nodes: result.nodes });
  }
  const [ours, theirs] = finished;
  const met = theirs && theirs.seconds >= LEAST_SPEEDUP * ours.seconds && ours.nodes <= theirs.nodes;
  const figures = theirs
    ? `${(theirs.seconds / ours.seconds).toFixed(1)} times as fast, ${ours.nodes} nodes against ${theirs.nodes}`
    : 'not compared';
  verdicts.push(`${family.name}: ${figures}${met ? '' : ' (falls short)'}`);
  if (!met) process.exitCode = 1;
}
for (const jobs of Object.values(tools)) jobs.close();
console.log(`\n${verdicts.join('\n')}`);
