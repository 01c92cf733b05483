/**
 * Many shots of a noisy Clifford circuit that measures as it goes, for the price of one run on the tableau and a few
 * word operations for each gate and 32 shots (Gidney, arXiv 2103.02202).
 */
import * as E from 'fp-ts/lib/Either.js';
import type { Circuit } from '../../circuit/circuit.js';
import { nameOf } from '../../circuit/operation.js';
import type { Effect, Operation } from '../../circuit/operation.js';
import type { PlainData } from '../../circuit/plain-data.js';
import * as D from '../../formats/json/decoder.js';
import { clipped } from '../../formats/text.js';
import type { Random } from '../../math/random.js';
import { Tableau } from '../../pauli/tableau.js';
import { cliffordOf, pauliLettersOf, play } from './clifford.js';
import { noiseOf } from './frame-noise.js';
import type { Noise } from './frame-noise.js';
import { BATCH, Frames } from './frames.js';
import { certainOutcome, project } from './measurement.js';

/** The classical bits of each shot, bit 0 lowest. A shot depends on its number and its batch's stream alone. */
export type FrameSampler = (from: number, to: number, streamOf: (batch: number) => Random) => Iterable<bigint>;

type Instruction = (frames: Frames) => void;

/** The reference run has no noise, takes 0 wherever it has the choice, and skips whatever has a condition. */
function referenceOutcomes({ qubits: width, operations }: Circuit): Uint8Array {
  const [tableau, outcomes] = [new Tableau(width), new Uint8Array(operations.length)];
  operations.forEach((operation, index) => {
    const { kind, qubits, condition } = operation;
    if (kind === 'measure' || kind === 'reset') {
      project(tableau, qubits[0], 0);
      outcomes[index] = certainOutcome(tableau, qubits[0]) ?? 0;
      if (kind === 'reset' && outcomes[index]) tableau.x(qubits[0]);
    } else if ((kind === 'gate' || kind === 'composite') && !condition) {
      const clifford = cliffordOf(operation);
      if (clifford) play(clifford, qubits, tableau);
    }
  });
  return outcomes;
}

/** Reads each distinct effect once. One that frames cannot carry gives the reason. */
function noiseReader(): (effect: Effect) => Noise | string {
  const [texts, known] = [new Map<PlainData, string>(), new Map<string, Noise | undefined>()];
  return (effect) => {
    const { name, qubits, bits, data } = effect;
    if (!texts.has(data)) texts.set(data, JSON.stringify(data));
    const key = `${qubits.length} ${bits.length} ${texts.get(data)} ${name}`;
    try {
      if (!known.has(key)) known.set(key, noiseOf(effect));
    } catch (error) {
      if (!(error instanceof D.Mismatch)) throw error;
      return `the effect ${clipped(name)} is malformed: ${error.path && `data${error.path}: `}${error.message}`;
    }
    return known.get(key) ?? `the effect ${clipped(name)} is not Pauli noise`;
  };
}

/** A sampler for a flat circuit with no symbols, or why there is none. Nothing is simulated until it is first used. */
export function frameSampler(circuit: Circuit): E.Either<string, FrameSampler> {
  const readNoise = noiseReader();
  let reference: Uint8Array | undefined;

  const compile = (operation: Operation, index: number): Instruction | string | undefined => {
    const { qubits, condition } = operation;
    switch (operation.kind) {
      case 'barrier':
      case 'annotation':
        return undefined;
      case 'not':
        return (frames) => frames.not(operation.bit);
      case 'measure':
        if (condition) return 'a measurement has a condition';
        return (frames) => frames.measure(qubits[0], operation.bit, reference?.[index] ?? 0);
      case 'reset':
        return condition ? 'a reset has a condition' : (frames) => frames.reset(qubits[0]);
      case 'effect': {
        const noise = readNoise(operation);
        return typeof noise === 'string' ? noise : (frames) => noise(frames, operation);
      }
      case 'gate':
      case 'composite': {
        const clifford = cliffordOf(operation);
        if (!clifford) return `${nameOf(operation)} is not a Clifford gate`;
        if (!condition) return (frames) => play(clifford, qubits, frames);
        const letters = pauliLettersOf(clifford, qubits.length);
        if (letters === undefined) return `${nameOf(operation)} has a condition, and is not a Pauli`;
        return (frames) => frames.pauli(letters, qubits);
      }
      case 'block':
      case 'opaque':
        return `${clipped(operation.name)} is not a Clifford gate`;
    }
  };

  const program: Instruction[] = [];
  for (const [index, operation] of circuit.operations.entries()) {
    const [instruction, { condition }] = [compile(operation, index), operation];
    if (typeof instruction === 'string') return E.left(`operation ${index}: ${instruction}`);
    if (!instruction) continue;
    if (condition) program.push((frames) => frames.confine(condition));
    program.push(instruction);
    if (condition) program.push((frames) => frames.confine());
  }

  return E.right(function* (from, to, streamOf) {
    reference ??= referenceOutcomes(circuit);
    for (let first = from - (from % BATCH); first < to; first += BATCH) {
      const frames = new Frames(circuit.qubits, circuit.bits, streamOf(first / BATCH));
      for (const instruction of program) instruction(frames);
      yield* frames.shots(Math.max(0, from - first), Math.min(BATCH, to - first));
    }
  });
}
