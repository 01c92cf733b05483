import * as E from 'fp-ts/lib/Either.js';
import { ZxfoldError, counted } from '../failure.js';
import type { Failure } from '../failure.js';
import * as C from '../math/complex.js';
import type { Complex } from '../math/complex.js';
import { complexOf, planarDiagram, sketchOf } from './diagram.js';
import type { Generator, GeneratorKind, PlanarDiagram, WireName } from './diagram.js';
import { zwDomain } from './domain.js';

function wireNames(count: number, from = 0): number[] {
  if (Number.isInteger(count) && count >= 0) return Array.from({ length: count }, (_, k) => from + k);
  throw new ZxfoldError({ kind: 'invalid-diagram', message: `a number of wires must be a whole number, not ${count}` });
}

function generator(kind: GeneratorKind, ins: number, outs: number, parameter?: Complex | number): PlanarDiagram {
  const [inputs, outputs] = [wireNames(ins), wireNames(outs, ins)];
  return planarDiagram({
    vertices: [{ kind, parameter, legs: [...inputs, ...[...outputs].reverse()] }],
    inputs,
    outputs,
  });
}

/** |0…0⟩⟨0…0| + parameter·|1…1⟩⟨1…1| */
export const z = (inputs: number, outputs: number, parameter: Complex | number = 1): PlanarDiagram =>
  generator('z', inputs, outputs, parameter);

/** 1 where exactly one of all the inputs and outputs is 1. */
export const w = (inputs: number, outputs: number): PlanarDiagram => generator('w', inputs, outputs);

/** The swap of two wires, with a sign on |11⟩. */
export const fermionicSwap = (): PlanarDiagram => generator('swap', 2, 2);

/** This many plain wires. */
export const identity = (wires = 1): PlanarDiagram =>
  planarDiagram({ vertices: [], inputs: wireNames(wires), outputs: wireNames(wires) });

/** |00⟩ + |11⟩ */
export const cup = (): PlanarDiagram => planarDiagram({ vertices: [], outputs: [0, 0] });

/** ⟨00| + ⟨11| */
export const cap = (): PlanarDiagram => planarDiagram({ vertices: [], inputs: [0, 0] });

/** The diagrams side by side, the first at the top, on the low bits. */
export function tensor(...parts: readonly PlanarDiagram[]): PlanarDiagram {
  let names = 0;
  const sketches = parts.map((part) => sketchOf(part, (names += part.halfEdges.length) - part.halfEdges.length));
  return planarDiagram({
    vertices: sketches.flatMap(({ vertices }) => vertices),
    inputs: sketches.flatMap(({ inputs }) => inputs),
    outputs: sketches.flatMap(({ outputs }) => outputs),
    scalar: parts.map(({ scalar }) => scalar).reduce(C.multiply, C.one),
  });
}

/** `first`, and then `second`. */
export function compose(
  first: PlanarDiagram,
  second: PlanarDiagram,
): E.Either<Failure<'mismatched-diagrams'>, PlanarDiagram> {
  const [left, right] = [sketchOf(first), sketchOf(second, first.halfEdges.length)];
  if (left.outputs.length !== right.inputs.length) {
    const message = `${counted(left.outputs.length, 'output')} cannot feed ${counted(right.inputs.length, 'input')}`;
    return E.left({ kind: 'mismatched-diagrams', message });
  }
  // A spider holds each seam until the wires are joined, since cups and caps may chain them or close a loop.
  const seams = left.outputs.map((name, k): Generator<WireName> => ({ kind: 'z', legs: [name, right.inputs[k]] }));
  const store = zwDomain.open(
    planarDiagram({
      vertices: [...seams, ...left.vertices, ...right.vertices],
      inputs: left.inputs,
      outputs: right.outputs,
      scalar: C.multiply(first.scalar, second.scalar),
    }),
  );
  for (let seam = 1; seam <= seams.length; seam++) {
    const [a, b] = store.view.legs(seam);
    store.apply({ remove: [seam], join: [[a, b]] }, () => {});
  }
  return E.right(planarDiagram(sketchOf(store.freeze())));
}

/** The conjugate transpose: the mirror image. */
export function adjoint(of: PlanarDiagram): PlanarDiagram {
  const { vertices, inputs, outputs } = sketchOf(of);
  return planarDiagram({
    vertices: vertices.map(({ kind, parameter, legs }) => ({
      kind,
      parameter: kind === 'z' ? C.conjugate(complexOf(parameter)) : undefined,
      legs: [...legs].reverse(),
    })),
    inputs: outputs,
    outputs: inputs,
    scalar: C.conjugate(of.scalar),
  });
}
