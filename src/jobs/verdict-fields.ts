import * as E from 'fp-ts/lib/Either.js';
import type { Circuit } from '../circuit/circuit.js';
import { writeQasm } from '../formats/qasm2/write.js';
import type { Verdict } from '../verify/verdict.js';
import type { Witness } from '../verify/witness.js';

const asText = (circuit: Circuit): string | Circuit => E.getOrElseW(() => circuit)(writeQasm(circuit));

/** The witness with its circuits as OpenQASM 2, which is far shorter than their JSON and which other tools can run. */
export function witnessFields(witness: Witness): object {
  if (witness.kind === 'overlap' || witness.kind === 'phase') return { ...witness, input: asText(witness.input) };
  if (witness.kind !== 'outcome') return witness;
  const { before, after } = witness;
  return { ...witness, before: before && asText(before), after: after && asText(after) };
}

/** A verdict's part of a `--json` object. `verdict` and `method` are always there, as null where there is none. */
export const verdictFields = (
  verdict: Verdict | undefined,
): { verdict: Verdict['verdict'] | null; method: string | null } => ({ verdict: null, method: null, ...verdict });
