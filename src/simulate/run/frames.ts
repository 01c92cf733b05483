/** When a run is left to Pauli frames, which take all shots through a branching Clifford circuit at once. */
import * as E from 'fp-ts/lib/Either.js';
import { range } from '../../circuit/build/ranges.js';
import { circuit } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { inline } from '../../circuit/inline.js';
import { measure } from '../../circuit/operation.js';
import { frameSampler } from '../stabilizer/frame-sampler.js';
import type { FrameSampler } from '../stabilizer/frame-sampler.js';
import type { SimulateOptions } from './options.js';
import { writesBits } from './plan.js';
import type { Plan } from './plan.js';

const withAllMeasured = (flat: Circuit): Circuit =>
  circuit({ qubits: flat.qubits, bits: Math.max(flat.bits, flat.qubits) }, [
    ...flat.operations,
    ...range(flat.qubits).map((qubit) => measure(qubit, qubit)),
  ]);

/** Frames give classical bits and nothing else. A run that never branches is sampled faster from its one state. */
export function framesFor(planned: Circuit, { steps }: Plan, options: SimulateOptions): FrameSampler | undefined {
  const { shots, statevector, density, moments, amplitudes, observables } = options;
  if (!shots || statevector || density || moments || amplitudes || observables) return undefined;
  if (!steps.some(({ kind }) => kind === 'fork')) return undefined;
  const flat = inline(planned, { expand: () => undefined, latches: false });
  const sampler = frameSampler(planned.operations.some(writesBits) ? flat : withAllMeasured(flat));
  return E.isRight(sampler) ? sampler.right : undefined;
}
