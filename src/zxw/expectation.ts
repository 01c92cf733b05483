import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Circuit } from '../circuit/circuit.js';
import { faultOfTerms, termsOf } from '../circuit/library/observable.js';
import type { InvalidObservable, Observable, Terms } from '../circuit/library/observable.js';
import type { Failure } from '../failure.js';
import * as Angles from '../math/angle.js';
import { adjoint, compose } from '../zx/algebra.js';
import type { Diagram } from '../zx/diagram.js';
import { toDiagram } from '../zx/from-circuit.js';
import * as Scalars from '../zx/scalar.js';
import { Drawing, PI, hadamardTo, plainTo } from './drawing.js';
import { weight } from './weight.js';

/** Each qubit has a Z spider and then an X spider, and a term that is picked turns on the π of those that it names. */
function drawTerms(terms: Terms): Diagram {
  const drawing = new Drawing();
  const inputs = Array.from(terms[0][1], () => drawing.add('boundary'));
  const zs = inputs.map((input) => drawing.bit([plainTo(input)]));
  const xs = zs.map((z) => drawing.add('x', Angles.zero, [plainTo(z)]));
  const outputs = xs.map((x) => drawing.add('boundary', Angles.zero, [plainTo(x)]));
  const controls = terms.length > 1 ? drawing.choice(terms.length) : undefined;
  terms.forEach(([factor, paulis], k) => {
    const turnOn = (kind: 'z' | 'x', spider: number): void => {
      if (!controls) return void drawing.add(kind, PI, [plainTo(spider)]);
      drawing.wire(controls[k], kind === 'z' ? hadamardTo(spider) : plainTo(spider));
      drawing.scale(Scalars.of(1));
    };
    let scalar = weight(factor);
    [...paulis].reverse().forEach((letter, qubit) => {
      if (letter === 'Z' || letter === 'Y') turnOn('z', zs[qubit]);
      if (letter === 'X' || letter === 'Y') turnOn('x', xs[qubit]);
      if (letter === 'Y') scalar = Scalars.multiply(scalar, Scalars.of(0, Angles.quarters(2)));
    });
    if (controls) drawing.scaleIf(controls[k], scalar);
    else drawing.scale(scalar);
  });
  return drawing.finish(inputs, outputs);
}

function checkedDiagram(observable: Observable, qubits?: number): E.Either<InvalidObservable, Diagram> {
  const terms = termsOf(observable);
  const message = faultOfTerms(terms, qubits);
  return message === undefined ? E.right(drawTerms(terms)) : E.left({ kind: 'invalid-observable', message });
}

/** The diagram with the observable's matrix. That of a single string holds only spiders. */
export const hamiltonian = (observable: Observable): E.Either<InvalidObservable, Diagram> => checkedDiagram(observable);

function zeros(qubits: number): Diagram {
  const drawing = new Drawing();
  const outputs = Array.from({ length: qubits }, () => drawing.add('boundary'));
  for (const output of outputs) drawing.fix(plainTo(output), 0);
  return drawing.finish([], outputs);
}

/** ⟨0|U†HU|0⟩ as a diagram with no inputs or outputs. The symbols of U stay free. */
export const expectation =
  (observable: Observable) =>
  (u: Circuit | Diagram): E.Either<InvalidObservable | Failure<'not-unitary' | 'mismatched-diagrams'>, Diagram> =>
    pipe(
      'vertices' in u ? E.right(u) : toDiagram(u),
      E.flatMap((map) => compose(zeros(map.inputs.length), map)),
      E.flatMap((state) =>
        pipe(
          checkedDiagram(observable, state.outputs.length),
          E.flatMap((h) => compose(state, h)),
          E.flatMap((image) => compose(image, adjoint(state))),
        ),
      ),
    );
