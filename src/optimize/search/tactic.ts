import type { Basis } from '../../../rules/decompose/bases/basis.js';
import type { Circuit } from '../../circuit/circuit.js';
import type { CircuitStrategy } from '../../circuit/domain.js';
import type { Allowance } from '../../math/allowance.js';
import type { Goal } from '../options.js';

/** What a search is after. It is plain data, so that a task can go to another thread or machine. */
export interface Aim {
  readonly goal: Goal;
  readonly effort: 'default' | 'max';
  /** The circuit is Clifford+T and has to stay so: no float may come in. */
  readonly keepsNames: boolean;
  /** A result with more two-qubit gates than this loses to any with fewer. */
  readonly mostTwoQubit?: number;
  /** Whether the result may measure new qubits. */
  readonly ancillas: boolean;
  /** Whether a certificate will be written from the trace, so that each step has to be one that the checker follows. */
  readonly certificate: boolean;
  /** The gates that the result will be written in. */
  readonly basis?: Basis;
}

/** One try of one tactic. */
export interface Attempt extends Allowance {
  readonly aim: Aim;
  /** How the search will judge the result. Lower is better. */
  readonly cost: (circuit: Circuit) => number[];
  /** The peephole rules and rotation merging, then the final form of one-qubit gates. It takes about 100 units a gate. */
  readonly polish: CircuitStrategy;
  /** Only that final form. */
  readonly finish: CircuitStrategy;
}

/** A way to look for a better circuit. The search keeps its result only if that costs no more than the best so far. */
export interface Tactic {
  readonly name: string;
  /** `input` is the flat input, with its Toffolis. `best` holds only one-qubit gates, `cx` and `cz` among its walls. */
  readonly from: 'input' | 'best';
  /** Its claim on the work, beside other tactics: 1 for a mainstay of the goal, 0 where it cannot help. It must be cheap. */
  readonly share: (circuit: Circuit, aim: Aim) => number;
  /** With less work than this it would spend most of its time on starting up, and so it is passed over. */
  readonly leastWork?: number;
  /** It ends with a lowered circuit in its final form, or takes no step. */
  readonly strategy: (attempt: Attempt) => CircuitStrategy;
}
