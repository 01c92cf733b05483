import { fail } from '../source.js';
import { suggestion } from '../suggest.js';
import { clipped } from '../text.js';
import { CONSTANTS } from './arithmetic.js';
import type { Cell } from './builder.js';
import type { Name } from './syntax.js';
import type { Type, Value, Word } from './values.js';

export interface Qubits {
  readonly kind: 'qubits';
  readonly wires: readonly number[];
  /** One qubit goes with each qubit of a register, and a register of one does not. */
  readonly single: boolean;
}

/** A variable whose value is known as the program is read. */
export interface Variable {
  readonly kind: 'variable';
  readonly type: Type;
  readonly depth: number;
  readonly fixed?: boolean;
  value: Value;
  /** Where an integer lives once a measurement has decided it, or its bits have been written. */
  spilled?: Cells;
}

export interface Cells {
  readonly kind: 'cells';
  readonly type: Word['type'];
  readonly cells: readonly Cell[];
}

/** What a name, or a part of one, refers to. */
export type Place = Qubits | Variable | Cells | { readonly kind: 'array'; readonly items: readonly Place[] };

export class Scope {
  private readonly names = new Map<string, Place>();
  /** Inside a gate, its qubits, which are the only ones in reach. */
  wires?: readonly number[];

  /** A `sealed` scope, that of a gate or a subroutine, sees no variable outside itself that can change. */
  constructor(
    readonly parent?: Scope,
    private readonly sealed = false,
  ) {
    this.wires = parent?.wires;
  }

  declare(name: Name, place: Place): void {
    if (name.name.startsWith('$')) fail(name, `${name.name} is a physical qubit, and cannot be declared`);
    if (this.names.has(name.name)) fail(name, `${clipped(name.name)} is declared twice`);
    this.names.set(name.name, place);
  }

  find(name: Name): Place | undefined {
    const own = this.names.get(name.name);
    if (own) return own;
    const outer = this.parent?.find(name);
    if (outer && this.sealed && (outer.kind === 'qubits' ? this.wires : !(outer.kind === 'variable' && outer.fixed))) {
      fail(name, `${clipped(name.name)} is not a constant, so it cannot be seen from here`, 'pass it as an argument');
    }
    return outer;
  }

  private visible(): string[] {
    return [...this.names.keys(), ...(this.parent?.visible() ?? CONSTANTS.keys())];
  }

  unknown(name: Name): never {
    fail(name, `${clipped(name.name)} is not declared`, suggestion(name.name, this.visible()));
  }
}
