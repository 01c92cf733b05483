import type { Angle } from '../../math/angle.js';
import type { Complex } from '../../math/complex.js';
import type { Rational } from '../../math/rational.js';
import type { GateName } from '../gate-table.js';
import type { Condition } from '../condition.js';
import type { Gate } from '../kinds.js';

/** A gate that a user has named: a body on the wires 0, 1, …, in which the parameters are symbols. */
export interface Declaration {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly qubits: number;
  readonly body: readonly (Gate | Composite)[];
  readonly phase: Angle;
}

/** A unitary that is not yet on any qubits. Its first qubit is the low bit of a matrix index. */
export type Operator =
  | { readonly kind: 'table'; readonly name: GateName; readonly params: readonly Angle[] }
  | { readonly kind: 'matrix'; readonly label: string; readonly rows: readonly (readonly Complex[])[] }
  /** One of I, X, Y and Z for each qubit, in the order of the qubits. */
  | { readonly kind: 'pauli'; readonly letters: string }
  /** exp(-i·angle·P/2) */
  | { readonly kind: 'pauli-rotation'; readonly letters: string; readonly angle: Angle }
  | { readonly kind: 'call'; readonly declaration: Declaration; readonly params: readonly Angle[] }
  /** The controls come first. */
  | { readonly kind: 'control'; readonly count: number; readonly base: Operator }
  /** On the principal branch: see branch.ts. */
  | { readonly kind: 'power'; readonly exponent: Rational; readonly base: Operator }
  | { readonly kind: 'inverse'; readonly base: Operator }
  /** Copies side by side. */
  | { readonly kind: 'parallel'; readonly count: number; readonly base: Operator };

/** An operator on qubits: any unitary operation that is not just a gate from the table. */
export interface Composite {
  readonly kind: 'composite';
  readonly operator: Operator;
  readonly qubits: readonly number[];
  readonly condition?: Condition;
}

/** An operation that has a matrix, and so takes modifiers. */
export type Unitary = Gate | Composite;
