/** The syntax tree. Every node is its own span. */
import { fail } from '../source.js';
import type { Span } from '../source.js';
import type { TypeName, Value } from './values.js';

export interface TypeNode {
  readonly name: TypeName;
  readonly size?: Expression;
  /** Of an array. A subroutine that takes any lengths has an empty list. */
  readonly dimensions?: readonly Expression[];
}

export interface Range {
  readonly kind: 'range';
  readonly from?: Expression;
  readonly step?: Expression;
  readonly to?: Expression;
}

export type Index = Expression | Range;

export type Name = Span & { readonly kind: 'name'; readonly name: string };

export type Call = Span & { readonly kind: 'call'; readonly callee: Name; readonly args: readonly Expression[] };

export type Expression =
  | Name
  | Call
  | (Span &
      (
        | { readonly kind: 'literal'; readonly value: Value }
        | { readonly kind: 'unary'; readonly operator: string; readonly operand: Expression }
        /** Applied from the left. It is a list so that a long sum needs no recursion. */
        | {
            readonly kind: 'chain';
            readonly first: Expression;
            readonly rest: readonly (readonly [string, Expression])[];
          }
        | { readonly kind: 'index'; readonly base: Expression; readonly indices: readonly Index[] }
        | { readonly kind: 'set'; readonly items: readonly Expression[] }
        | { readonly kind: 'cast'; readonly type: TypeNode; readonly operand: Expression }
        | { readonly kind: 'measure'; readonly operand: Expression }
      ));

export interface Modifier {
  readonly name: string;
  readonly argument?: Expression;
}

export type Apply = Span & {
  readonly kind: 'apply';
  readonly modifiers: readonly Modifier[];
  readonly callee: Name;
  readonly args: readonly Expression[];
  readonly operands: readonly Expression[];
};

export type Declare = Span & {
  readonly kind: 'declare';
  readonly role?: 'const' | 'input' | 'output';
  readonly type: TypeNode;
  readonly name: Name;
  readonly value?: Expression;
};

export type GateDefinition = Span & {
  readonly kind: 'gate';
  readonly name: Name;
  readonly params: readonly Name[];
  readonly qubits: readonly Name[];
  readonly body: Block;
};

export type Subroutine = Span & {
  readonly kind: 'def';
  readonly name: Name;
  readonly params: readonly { readonly type: TypeNode; readonly name: Name }[];
  readonly returns?: TypeNode;
  readonly body: Block;
};

export type Loop = Span & { readonly body: Block } & (
    | { readonly kind: 'for'; readonly type?: TypeNode; readonly name: Name; readonly over: Index }
    | { readonly kind: 'while'; readonly test: Expression }
  );

export interface Case {
  /** The default has none. */
  readonly labels?: readonly Expression[];
  readonly body: Block;
}

export type Block = readonly Statement[];

export type Statement =
  | Apply
  | Declare
  | GateDefinition
  | Subroutine
  | Loop
  | (Span &
      (
        | { readonly kind: 'include'; readonly path: string }
        | { readonly kind: 'let'; readonly name: Name; readonly value: Expression }
        | { readonly kind: 'assign'; readonly target: Expression; readonly value: Expression }
        | { readonly kind: 'evaluate'; readonly value: Expression }
        | { readonly kind: 'reset' | 'barrier'; readonly operands: readonly Expression[] }
        | { readonly kind: 'delay'; readonly duration: Expression; readonly operands: readonly Expression[] }
        | { readonly kind: 'if'; readonly test: Expression; readonly body: Block; readonly otherwise: Block }
        | { readonly kind: 'switch'; readonly subject: Expression; readonly cases: readonly Case[] }
        | { readonly kind: 'block' | 'box'; readonly body: Block }
        | { readonly kind: 'break' | 'continue' | 'return' | 'end'; readonly value?: Expression }
      ));

const PULSES = 'it describes pulses, and a circuit holds gates';
const SCHEDULED = 'its length is known only once a machine schedules the circuit';

const UNSUPPORTED = new Map(
  Object.entries({
    defcal: PULSES,
    defcalgrammar: PULSES,
    cal: PULSES,
    stretch: SCHEDULED,
    durationof: SCHEDULED,
    extern: 'its code is outside the program',
    complex: 'no gate takes a complex number',
    opaque: 'it belongs to OpenQASM 2',
  }),
);

/** Refuses a keyword whose construct no circuit can hold. */
export function refuseUnsupported(word: string, span: Span): void {
  const reason = UNSUPPORTED.get(word);
  if (reason) fail(span, `${word} is not supported: ${reason}`);
}
