import * as E from 'fp-ts/lib/Either.js';
import { definitionOf, gateNames, isGateName } from '../../../src/circuit/gate-table.js';
import type { GateName } from '../../../src/circuit/gate-table.js';
import type { Gate, Opaque } from '../../../src/circuit/operation.js';
import type { Composite } from '../../../src/circuit/operators/operator.js';
import { counted, orThrow } from '../../../src/failure.js';
import type { Failure } from '../../../src/failure.js';
import { gateSuggestion, suggestion } from '../../../src/formats/suggest.js';
import * as Angles from '../../../src/math/angle.js';
import type { AngleLike } from '../../../src/math/angle.js';
import { holds, withAngles } from './gate-set.js';
import type { GateSet, Member } from './gate-set.js';
import { sycamoreAngles } from './identities.js';

/** What a basis has a say in. Every other operation passes through. */
export type Decomposable = Gate | Composite | Opaque;

/** Operations that, times e^(i·phase), have exactly the matrix of what they replace. */
export interface Replacement {
  readonly gates: readonly Decomposable[];
  readonly phase?: AngleLike;
}

/** A pure function. It sees an operation on the wires 0, 1, … with no condition, and answers on those wires, or not at all. */
export type BasisRule = (operation: Decomposable) => Replacement | undefined;

/** Which operations are terminal, and the rules for the rest. */
export interface Basis {
  readonly kind: 'basis';
  readonly name: string;
  /** The terminal gates of the table. The way into them is found by search. */
  readonly gates: GateSet;
  /** What else is terminal. */
  readonly terminal?: (operation: Decomposable) => boolean;
  /** Tried in order, and before the search, on whatever is not terminal. */
  readonly rules: readonly BasisRule[];
}

/** A name allows any angles, and `{ name: 'rx', params: [Math.PI / 2] }` only those. */
export type BasisGate = GateName | { readonly name: GateName; readonly params?: readonly AngleLike[] };

/** What `define` takes. */
export interface BasisDefinition {
  readonly name?: string;
  readonly gates?: readonly BasisGate[];
  readonly terminal?: Basis['terminal'];
  readonly rules?: Basis['rules'];
}

/** A basis, the name of a built-in one, or a list of gates, which a string separates with commas. */
export type BasisLike = Basis | string | readonly BasisGate[];

/** Why a name or a list is no basis. */
export type InvalidBasis = Failure<'invalid-basis'>;

const invalid = (message: string): E.Either<InvalidBasis, never> => E.left({ kind: 'invalid-basis', message });

const hint = (guess: string | undefined): string => (guess ? `: ${guess}` : '');

/** A gate as a user typed it, before its name is checked. */
type Typed = Exclude<BasisGate, GateName> | string;

function memberOf(given: Typed): E.Either<InvalidBasis, Member> {
  const { name, params } = typeof given === 'object' && given !== null ? given : { name: given, params: undefined };
  if (typeof name !== 'string' || !isGateName(name)) {
    return invalid(
      `the basis lists ${JSON.stringify(name)}, which is not a gate${hint(gateSuggestion(String(name), gateNames))}`,
    );
  }
  const [count] = definitionOf(name).arity;
  if (params && params.length !== count) {
    return invalid(`in the basis, ${name} takes ${counted(count, 'angle')}, not ${params.length}`);
  }
  return E.right(Object.freeze(params?.length ? { name, params: Object.freeze(params.map(Angles.from)) } : { name }));
}

function tryDefine(
  definition: Omit<BasisDefinition, 'gates'> & { readonly gates?: readonly Typed[] },
): E.Either<InvalidBasis, Basis> {
  const { gates = [], terminal, rules = [] } = definition;
  if (![gates, rules].every(Array.isArray)) return invalid('the gates and the rules of a basis must be lists');
  if ([...rules, ...(terminal ? [terminal] : [])].some((each) => typeof each !== 'function')) {
    return invalid('the rules of a basis, and its terminal, must be functions');
  }
  if (gates.length === 0 && !terminal) return invalid('a basis needs at least one gate');
  return E.map((members: GateSet): Basis => {
    const name = definition.name ?? (members.map((each) => withAngles(each.name, each.params)).join() || 'custom');
    const lists = { gates: Object.freeze([...members]), rules: Object.freeze([...rules]) };
    return Object.freeze({ kind: 'basis', name, ...lists, ...(terminal && { terminal }) });
  })(E.traverseArray(memberOf)(gates));
}

/** A basis of one's own. Throws a `ZxfoldError` for a gate that the table lacks. */
export const define = (definition: BasisDefinition): Basis => orThrow(tryDefine(definition));

/** The basis with more terminal operations, and with rules that go before its own. */
export function extend(basis: Basis, { name, gates = [], terminal, rules = [] }: BasisDefinition): Basis {
  const own = basis.terminal;
  return define({
    name: name ?? `${basis.name} (extended)`,
    gates: [...basis.gates, ...gates],
    terminal: terminal && own ? (operation) => own(operation) || terminal(operation) : (terminal ?? own),
    rules: [...rules, ...basis.rules],
  });
}

/** Whether the basis takes this operation as it is. */
export const isTerminal = ({ gates, terminal }: Basis, operation: Decomposable): boolean =>
  (operation.kind === 'gate' && holds(gates, operation)) || (terminal?.(operation) ?? false);

const CLIFFORDS = ['h', 'x', 'y', 'z', 's', 'sdg', 'cx', 'cz'] as const;

/** `u3` and `cx`. */
export const uCx = define({ name: 'u-cx', gates: ['u3', 'cx'] });

/** Clifford gates, `t` and `tdg`. */
export const cliffordT = define({ name: 'clifford-t', gates: [...CLIFFORDS, 't', 'tdg'] });

/** Clifford gates and `rz`. */
export const cliffordRz = define({ name: 'clifford-rz', gates: [...CLIFFORDS, 'rz'] });

/** IBM's Falcon, Eagle and Heron processors. */
export const ibm = define({ name: 'ibm', gates: ['rz', 'sx', 'x', 'cx'] });

/** `rz`, `sx`, `x` and `ecr`. */
export const ibmEcr = define({ name: 'ibm-ecr', gates: ['rz', 'sx', 'x', 'ecr'] });

/** `rz`, `sx`, `x` and `cz`. */
export const ibmCz = define({ name: 'ibm-cz', gates: ['rz', 'sx', 'x', 'cz'] });

/** `phasedx`, `rz` and `cz`. */
export const google = define({ name: 'google', gates: ['phasedx', 'rz', 'cz'] });

/** `phasedx`, `rz` and Sycamore's `fsim`. */
export const sycamore = define({
  name: 'sycamore',
  gates: ['phasedx', 'rz', { name: 'fsim', params: sycamoreAngles() }],
});

/** Rotations, and the Mølmer–Sørensen interaction by any angle. */
export const trappedIon = define({ name: 'trapped-ion', gates: ['r', 'rx', 'ry', 'rz', 'rxx'] });

const BUILT_IN = [uCx, cliffordT, cliffordRz, ibm, ibmEcr, ibmCz, google, sycamore, trappedIon];

/** The names of the built-in bases. */
export const basisNames: readonly string[] = Object.freeze(BUILT_IN.map(({ name }) => name));

const isList = (given: BasisLike): given is readonly BasisGate[] => Array.isArray(given);

/** Names are read in any case, and with `+` or `_` for `-`. */
export function basisOf(given: BasisLike): E.Either<InvalidBasis, Basis> {
  if (isList(given)) return tryDefine({ gates: given });
  if (typeof given !== 'string') {
    return given?.kind === 'basis' ? E.right(given) : invalid('a basis must be a name, a list of gates or a Basis');
  }
  const text = given.trim().toLowerCase();
  const known = BUILT_IN.find(({ name }) => name === text.replace(/[+_]/g, '-'));
  if (known) return E.right(known);
  if (text.includes(',') || isGateName(text)) return tryDefine({ gates: text.split(/[\s,]+/).filter(Boolean) });
  return invalid(
    `there is no basis ${JSON.stringify(given)}${hint(suggestion(text, basisNames)) || '.'} ` +
      `Choose from ${basisNames.join(', ')}, or list gates, as in h,x,rz,cx`,
  );
}
