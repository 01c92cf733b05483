import type { Angle } from '../math/angle.js';
import type { Matrix } from '../math/matrix.js';

/** An axis of the Bloch sphere. */
export type Axis = 'x' | 'y' | 'z';

/** A gate inside a definition. Its wires are positions among the defined gate's qubits. */
export type Step<Name> = readonly [name: Name, wires: readonly number[], ...params: readonly Angle[]];

/** Gates that, times e^(i·phase), have exactly the defined gate's matrix. */
export interface Decomposition<Name> {
  readonly steps: readonly Step<Name>[];
  readonly phase?: Angle;
}

export type Arity = readonly [params: number, qubits: number];

/** Everything that is known about one gate. */
export interface GateDefinition<Name, A extends Arity = Arity> {
  readonly arity: A;
  /** How many of the leading qubits are controls. */
  readonly controls?: number;
  /** For each qubit, the Pauli on it that commutes with the gate for all parameters, or `-` if none does. */
  readonly axes: string;
  /** Whether the order of the qubits makes no difference. */
  readonly symmetric?: true;
  /** The gate's first qubit is the low bit of an index, as in Qiskit. */
  readonly matrix: (...radians: number[]) => Matrix;
  /** The exact inverse on the same qubits. A gate whose inverse is not in the table is inverted by its decomposition. */
  readonly inverse?: (...params: Angle[]) => readonly [name: Name, ...params: readonly Angle[]];
  /** Absent only for the primitives h, x, p, cx and cz, where every chain of decompositions ends. */
  readonly decompose?: (...params: Angle[]) => Decomposition<Name>;
  /** What a drawing writes on the targets. */
  readonly label: string;
  /**
   * Who knows this name in OpenQASM 2: the `qelib1.inc` of the language's paper (arXiv 1707.03429), or only Qiskit's
   * longer one. Any other gate needs a definition in the file.
   */
  readonly qasm2?: 'paper' | 'qiskit';
}

type Family<Arities extends Record<string, Arity>, Earlier> = {
  readonly [Name in keyof Arities]: GateDefinition<NoInfer<keyof Arities | Earlier>, Arities[Name]>;
};

/** Adds gates to a table, typed so that they can name each other and the earlier ones, and the compiler knows each arity. */
export const defineGates = <Earlier extends object, const Arities extends Record<string, Arity>>(
  earlier: Earlier,
  family: Family<Arities, keyof Earlier>,
): Readonly<Earlier & typeof family> => Object.freeze({ ...earlier, ...family });
