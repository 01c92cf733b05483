// node verify-job.js: our side of what verify_peers.py does for QCEC.
import { isUnitary, withOperations } from '../../src/circuit/circuit.js';
import type { Circuit } from '../../src/circuit/circuit.js';
import { isPlainGate } from '../../src/circuit/operation.js';
import { orThrow } from '../../src/failure.js';
import { parseQasm } from '../../src/formats/qasm2/read.js';
import type { Verdict } from '../../src/verify/verdict.js';
import { verify } from '../../src/verify/verify.js';
import { loadCircuit } from '../harness/circuit-files.js';
import { serve } from '../harness/job.js';
import type { Answer } from './report.js';

export interface Request {
  files: readonly string[];
  warmUp: readonly (readonly string[])[];
  timeLimit: number;
  runs: number;
  /** Compare the gates alone, as if nothing were measured. */
  gatesOnly?: boolean;
}

function gapOf(verdict: Verdict): number | undefined {
  if (verdict.verdict !== 'different') return undefined;
  const { witness } = verdict;
  if ('distance' in witness) return witness.distance;
  return 'expectations' in witness ? Math.abs(witness.expectations[0] - witness.expectations[1]) : undefined;
}

const gatesOf = (circuit: Circuit) =>
  isUnitary(circuit) ? circuit : withOperations(circuit, circuit.operations.filter(isPlainGate));

await serve(async ({ files, warmUp, timeLimit, gatesOnly }: Request) => {
  for (const [a, b] of warmUp) verify(orThrow(parseQasm(a)), orThrow(parseQasm(b)));
  const circuits = await Promise.all(files.map(loadCircuit));
  const [a, b] = gatesOnly ? circuits.map(gatesOf) : circuits;
  return {
    work: () => orThrow(verify(a, b, { timeLimit })),
    save: (verdict): Answer => ({
      answer: verdict.verdict,
      method: verdict.verdict === 'unknown' ? undefined : verdict.method,
      gap: gapOf(verdict),
    }),
  };
});
