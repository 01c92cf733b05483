/** `zxfold optimize` and `zxfold verify` on photonic circuits. Neither searches, so options that bound a search have no effect. */
import type { Command } from 'commander';
import { orThrow } from '../../failure.js';
import { optimize } from '../../photonic/optimize/optimize.js';
import { describeVerdict } from '../../photonic/verify/verdict.js';
import { verify } from '../../photonic/verify/verify.js';
import type { PhotonicMeaning } from '../../photonic/verify/verify.js';
import { exitCodes } from '../command.js';
import type { SubjectCommand } from '../subjects.js';
import { table } from '../table.js';
import { circuitIn, formatOf, formatOfName, writerTo } from './files.js';

const meaningOf = (command: Command): PhotonicMeaning => ({
  inputs: command.getOptionValue('vacuum') ? 'vacuum' : 'any',
});

export const optimizeCommand: SubjectCommand = {
  options: ['vacuum', 'verify', 'effort', 'seed', 'jobs', 'timeLimit'],
  run([input], command) {
    const { output = '-', verify: proved } = command.opts<{ output?: string; verify: boolean }>();
    const given = circuitIn(input);
    const write = writerTo(output, formatOfName(output) ?? formatOf(input));
    const { circuit, before, after, verdict, seconds } = orThrow(
      optimize({ ...meaningOf(command), verify: proved })(given),
    );
    const text = write(circuit);
    const rows = (['modes', 'operations', 'splitters', 'squeezers'] as const).map((cost) => [
      cost,
      before[cost],
      after[cost],
    ]);
    return {
      text,
      json: { before, after, verdict: null, method: null, ...verdict, seconds, circuit: text },
      report: `${table([['', 'before', 'after'], ...rows])}\n${verdict ? describeVerdict(verdict) : 'not verified'}\ntook ${seconds.toFixed(2)} s\n`,
    };
  },
};

export const verifyCommand: SubjectCommand = {
  options: ['vacuum', 'timeLimit'],
  run(inputs, command) {
    const [a, b] = inputs.map((input) => circuitIn(input));
    const start = performance.now();
    const result = orThrow(verify(a, b, meaningOf(command)));
    return {
      json: { method: null, witness: null, ...result, seconds: (performance.now() - start) / 1000 },
      text: `${describeVerdict(result)}\n`,
      exitCode: exitCodes[result.verdict === 'equivalent' ? 'success' : result.verdict],
    };
  },
};
