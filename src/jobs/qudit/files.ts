/** Qudit JSON, from text to text. */
import { orThrow } from '../../failure.js';
import type { QuditCircuit } from '../../qudit/circuit/operation.js';
import { parseJson, toJson } from '../../qudit/json.js';
import { optimize } from '../../qudit/optimize.js';
import { describeVerdict } from '../../qudit/verify/verdict.js';
import { verify } from '../../qudit/verify/verify.js';
import { secondsSince } from '../file-options.js';
import type { FileOptions, OptimizedFile, VerifiedPair } from '../file-options.js';
import type { InputText } from '../source-file.js';

export const circuitIn = ({ file, source }: InputText): QuditCircuit => orThrow(parseJson(source, { file }));

export const optimizeFile = {
  options: ['verify'],
  run(input: InputText, _output: string, options: FileOptions): OptimizedFile {
    const start = performance.now();
    const { circuit, before, after, verdict } = orThrow(optimize({ verify: options.verify })(circuitIn(input)));
    const costs = { before: { ...before }, after: { ...after } };
    return {
      text: toJson(circuit),
      fields: { ...costs, verdict: null, method: null, ...verdict, seconds: secondsSince(start) },
      finding: verdict ? describeVerdict(verdict) : 'not verified',
    };
  },
};

export const verifyPair = {
  options: [],
  run(a: InputText, b: InputText): VerifiedPair {
    const start = performance.now();
    const result = orThrow(verify(circuitIn(a), circuitIn(b)));
    return {
      fields: { method: null, witness: null, ...result, seconds: secondsSince(start) },
      finding: describeVerdict(result),
    };
  },
};
