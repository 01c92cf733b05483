/** Blackbird and photonic JSON, from text to text. Nothing here searches, so options that bound a search have no effect. */
import { orThrow } from '../../failure.js';
import type { Bindings } from '../../math/angle.js';
import type { PhotonicCircuit } from '../../photonic/circuit/operation.js';
import { parseBlackbird } from '../../photonic/formats/blackbird/read.js';
import { writeBlackbird } from '../../photonic/formats/blackbird/write.js';
import { parseJson, toJson } from '../../photonic/formats/json.js';
import { optimize } from '../../photonic/optimize/optimize.js';
import { describeVerdict } from '../../photonic/verify/verdict.js';
import { verify } from '../../photonic/verify/verify.js';
import type { PhotonicMeaning } from '../../photonic/verify/verify.js';
import { secondsSince } from '../file-options.js';
import type { FileOptions, OptimizedFile, PairOptions, VerifiedPair } from '../file-options.js';
import { endingOf, formatsOfName } from '../output-format.js';
import type { InputText, Readable } from '../source-file.js';
import { usage } from '../subject.js';

const formatOf = ({ source }: InputText): string => (/^\s*\{/.test(source) ? 'json' : 'blackbird');

export const readCircuit = ({ file, source, include }: Readable, values?: Bindings): PhotonicCircuit =>
  orThrow(
    formatOf({ file, source }) === 'json'
      ? parseJson(source, { file })
      : parseBlackbird(source, { file, include, values }),
  );

/** The format that the name of an output asks for, if any. */
export const formatOfName = (path: string): string | undefined =>
  ({ '.xbb': 'blackbird', '.json': 'json' })[endingOf(path)] ?? formatsOfName(path).at(0);

export function writerOf(format: string): (circuit: PhotonicCircuit) => string {
  if (format === 'json') return (circuit) => toJson(circuit);
  if (format === 'blackbird') return (circuit) => orThrow(writeBlackbird(circuit));
  return usage(`a photonic circuit is written as blackbird or json, not as ${format}`);
}

const meaningOf = ({ vacuum }: { vacuum?: boolean }): PhotonicMeaning => ({ inputs: vacuum ? 'vacuum' : 'any' });

export const optimizeFile = {
  options: ['vacuum', 'verify', 'effort', 'seed', 'jobs', 'timeLimit'],
  run(input: Readable, output: string, options: FileOptions): OptimizedFile {
    const given = readCircuit(input);
    const write = writerOf(formatOfName(output) ?? formatOf(input));
    const { circuit, before, after, verdict, seconds } = orThrow(
      optimize({ ...meaningOf(options), verify: options.verify })(given),
    );
    return {
      text: write(circuit),
      fields: { before: { ...before }, after: { ...after }, verdict: null, method: null, ...verdict, seconds },
      finding: verdict ? describeVerdict(verdict) : 'not verified',
    };
  },
};

export const verifyPair = {
  options: ['vacuum', 'timeLimit'],
  run(first: Readable, second: Readable, options: PairOptions): VerifiedPair {
    const [a, b, start] = [readCircuit(first), readCircuit(second), performance.now()];
    const result = orThrow(verify(a, b, meaningOf(options)));
    return {
      fields: { method: null, witness: null, ...result, seconds: secondsSince(start) },
      finding: describeVerdict(result),
    };
  },
};
