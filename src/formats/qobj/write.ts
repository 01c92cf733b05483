import * as E from 'fp-ts/lib/Either.js';
import type { Circuit } from '../../circuit/circuit.js';
import { nameOf } from '../../circuit/operation.js';
import { ZxfoldError } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import { Mismatch } from '../json/decoder.js';
import type { WriteError } from '../qasm2/write.js';
import { clipped, printable } from '../text.js';
import { Assembler, radiansOf } from './assembler.js';
import { documentText } from './fields.js';
import type { Experiment, Job } from './job.js';
import { labelsOf, sizesOf } from './registers.js';

interface Assembled {
  readonly config: { readonly n_qubits: number; readonly memory_slots: number; readonly n_registers?: number };
}

/** `prefix` says which experiment a failure is in. */
function assemble(experiment: Experiment, index: number, prefix: string): E.Either<WriteError, Assembled> {
  const { circuit, name = `circuit-${index}`, header, config } = experiment;
  const assembler = new Assembler(circuit);
  for (const [at, operation] of circuit.operations.entries()) {
    try {
      assembler.add(operation);
    } catch (error) {
      if (!(error instanceof Mismatch || error instanceof ZxfoldError)) throw error;
      const where = error instanceof Mismatch && error.path ? `in its data${error.path}, ` : '';
      const subject = `${prefix}operation ${at} (${clipped(nameOf(operation))})`;
      const message = printable(`${subject} cannot be written in Qobj: ${where}${error.message}`);
      return E.left({ kind: 'cannot-write', message, operation: at });
    }
  }
  const phase = Angles.modulo(Angles.add(circuit.phase, assembler.phase));
  const counts = { n_qubits: circuit.qubits, memory_slots: circuit.bits };
  const assembled = {
    header: {
      ...header,
      name,
      ...counts,
      qreg_sizes: sizesOf(circuit.quantumRegisters),
      creg_sizes: sizesOf(circuit.classicalRegisters),
      qubit_labels: labelsOf(circuit.quantumRegisters),
      clbit_labels: labelsOf(circuit.classicalRegisters),
      global_phase: Angles.isSymbolic(phase) ? 0 : radiansOf(phase),
      opaque_gates: assembler.opaqueGates.size > 0 ? [...assembler.opaqueGates] : undefined,
    },
    config: { ...config, ...counts, n_registers: assembler.registers || undefined },
    instructions: assembler.instructions,
  };
  return E.right(assembled);
}

/** A Qobj of the type QASM, with every experiment. It asks for 1,024 shots unless the job's config says otherwise. */
export function writeJob({ experiments, id = 'zxfold', header = {}, config }: Job): E.Either<WriteError, string> {
  const assembled = E.traverseArrayWithIndex((index, experiment: Experiment) =>
    assemble(experiment, index, experiments.length > 1 ? `experiment ${index}: ` : ''),
  )(experiments);
  return E.map((all: readonly Assembled[]) => {
    const most = (key: keyof Assembled['config']): number =>
      all.reduce((largest, each) => Math.max(largest, each.config[key] ?? 0), 0);
    const counts = { n_qubits: most('n_qubits'), memory_slots: most('memory_slots') };
    return documentText({
      qobj_id: id,
      type: 'QASM',
      schema_version: '1.3.0',
      header,
      config: { shots: 1024, ...config, ...counts, n_registers: most('n_registers') || undefined },
      experiments: all,
    });
  })(assembled);
}

/** A Qobj with the circuit as its one experiment. */
export const writeQobj = (circuit: Circuit): E.Either<WriteError, string> => writeJob({ experiments: [{ circuit }] });
