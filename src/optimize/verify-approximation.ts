/** A proof in three parts for an approximated circuit of any width: exact before, one qubit at a time, exact after. */
import * as E from 'fp-ts/lib/Either.js';
import { sharesOf } from '../../rules/decompose/bases/approximation.js';
import type { Basis } from '../../rules/decompose/bases/basis.js';
import { isTerminal } from '../../rules/decompose/bases/basis.js';
import { decompose } from '../../rules/decompose/bases/decompose.js';
import type { Approximations } from '../../rules/decompose/bases/decompose.js';
import { Descent } from '../../rules/decompose/bases/descent.js';
import { circuit, withOperations } from '../circuit/circuit.js';
import type { Circuit } from '../circuit/circuit.js';
import { gate, onQubits, when } from '../circuit/operation.js';
import type { Gate, Operation } from '../circuit/operation.js';
import type { Verdict } from '../verify/verdict.js';
import { verify } from '../verify/verify.js';
import type { VerifyOptions } from '../verify/verify.js';

type Proof = Extract<Verdict, { verdict: 'equivalent' }>;

function proofOf(a: Circuit, b: Circuit, options?: VerifyOptions): Proof | undefined {
  const result = verify(a, b, options);
  return E.isRight(result) && result.right.verdict === 'equivalent' ? result.right : undefined;
}

const boundOf = ({ errorBound = 0, distance }: Proof): number => Math.max(errorBound, distance?.atMost ?? 0);

/**
 * `unrounded` is the circuit whose rotations were approximated. It is only a hint: each link from the input to the output
 * is verified, and their distances add. If one is not proved, the answer is `undefined`.
 */
export function verifyApproximation(
  [input, unrounded, output]: readonly Circuit[],
  basis: Basis,
  { approximated, error }: Approximations,
  placement: VerifyOptions | undefined,
): Verdict | undefined {
  const { operations: exact } = new Descent(basis, { keep: false, inexact: () => undefined }).body(unrounded);
  const pieces = new Map<string, { readonly word: Circuit; readonly bound: number } | undefined>();
  const pieceOf = (rotation: Gate): ReturnType<typeof pieces.get> => {
    const alone = circuit(1, [gate(rotation.name, [0], rotation.params)]);
    const key = JSON.stringify(alone.operations, (_, value: unknown) =>
      typeof value === 'bigint' ? `${value}` : value,
    );
    if (pieces.has(key)) return pieces.get(key);
    const tolerance = (error / approximated) * sharesOf(rotation);
    const found = decompose({ basis, error: tolerance })(alone);
    const word = E.isRight(found) ? found.right.circuit : undefined;
    const proof = word && proofOf(alone, word, { tolerance });
    return pieces.set(key, proof && { word, bound: boundOf(proof) }).get(key);
  };

  const rounded: Operation[] = [];
  let spent = 0;
  for (const operation of exact) {
    if (operation.kind !== 'gate' || isTerminal(basis, operation)) {
      rounded.push(operation);
      continue;
    }
    const piece = pieceOf(operation);
    if (!piece) return undefined;
    for (const part of piece.word.operations) rounded.push(when(operation.condition, onQubits(operation.qubits, part)));
    spent += piece.bound;
  }
  const first = proofOf(input, withOperations(output, exact), placement);
  const last = first && proofOf(withOperations(output, rounded), output);
  if (!first || !last) return undefined;
  const errorBound = boundOf(first) + spent + boundOf(last);
  const distance = { atLeast: 0, atMost: errorBound };
  return errorBound <= error ? { verdict: 'equivalent', method: first.method, errorBound, distance } : undefined;
}
