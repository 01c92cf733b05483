import type fc from 'fast-check';
import { definitionOf, gateNames, isGateName, widthOfGate } from '../../circuit/gate-table.js';
import type { GateName } from '../../circuit/gate-table.js';
import { ZxfoldError, counted } from '../../failure.js';
import type { Angle } from '../../math/angle.js';
import { angleKinds } from './angles.js';
import type { AngleKind } from './angles.js';

/** A number, or a range with both ends included. */
export type Span = number | { readonly min?: number; readonly max?: number };

const CLIFFORD = ['h', 'x', 'y', 'z', 's', 'sdg', 'cx', 'cz', 'swap'] as const;

/** The sets of gates that `circuits` knows by name. */
export const gateSets = Object.freeze({
  clifford: CLIFFORD,
  'clifford+t': [...CLIFFORD, 't', 'tdg', 'ccx'],
  /** What Qiskit's `qelib1.inc` holds. */
  qelib: gateNames.filter((name) => definitionOf(name).qasm2 !== undefined),
  all: gateNames,
} satisfies Record<string, readonly GateName[]>);

export const extraKinds = Object.freeze(['composite', 'block', 'not', 'annotation', 'effect'] as const);

/** A kind of operation that is drawn besides gates. */
export type ExtraKind = (typeof extraKinds)[number];

/** The options of `circuits` and its presets. */
export interface CircuitOptions {
  /** A name that is listed twice comes twice as often. Default: `qelib`. */
  readonly gates?: keyof typeof gateSets | readonly GateName[];
  /** Default: 1 to 4, or to 3 if dynamic, and more if a listed gate needs more. */
  readonly qubits?: Span;
  /** Operations. Default: 0 to 36. */
  readonly size?: Span;
  /** A kind, or an arbitrary of one's own. Default: `any`. */
  readonly angles?: AngleKind | fc.Arbitrary<Angle>;
  /** Adds a global phase. Default: false. */
  readonly phase?: boolean;
  /** Adds classical bits, measurements, resets, conditions and barriers. Default: false. */
  readonly dynamic?: boolean;
  /** Of a dynamic circuit: at least 2, of which the first and the last are used. Default: 2, and now and then 66. */
  readonly bits?: number;
  /** Further kinds of operation. `not` needs `dynamic`. Default: none. */
  readonly extras?: readonly ExtraKind[];
}

export interface Range {
  readonly min: number;
  readonly max: number;
}

/** The circuits that an arbitrary makes, and that shrinking stays among. */
export interface CircuitFamily {
  readonly gates: readonly GateName[];
  readonly qubits: Range;
  readonly size: Range;
  readonly angles: AngleKind;
  /** Takes the place of `angles` in operations. */
  readonly ownAngles?: fc.Arbitrary<Angle>;
  readonly phase: boolean;
  readonly dynamic: boolean;
  readonly bits?: number;
  readonly extras: readonly ExtraKind[];
}

export function refuse(message: string): never {
  throw new ZxfoldError({ kind: 'invalid-option', message });
}

export function rangeOf(option: string, span: Span | undefined, least: number, usualMost: number): Range {
  if (Array.isArray(span) || !['number', 'object', 'undefined'].includes(typeof span)) {
    refuse(`${option} must be a number or { min, max }, not ${JSON.stringify(span)}`);
  }
  const given = typeof span === 'number' ? { min: span, max: span } : (span ?? {});
  const { min = least, max = Math.max(min, usualMost) } = given;
  if (Number.isInteger(min) && Number.isInteger(max) && least <= min && min <= max) return { min, max };
  return refuse(`${option} must be whole numbers from ${least} up, in order, not ${min} to ${max}`);
}

export function familyOf({
  gates = 'qelib',
  qubits,
  size,
  angles = 'any',
  phase = false,
  dynamic = false,
  bits,
  extras = [],
}: CircuitOptions): CircuitFamily {
  if (typeof gates === 'string' && !Object.hasOwn(gateSets, gates)) {
    refuse(`no gate set is called ${gates}: list gates, or choose from ${Object.keys(gateSets).join(', ')}`);
  }
  const names: readonly GateName[] = typeof gates === 'string' ? gateSets[gates] : gates;
  const stranger = names.find((name: string) => !isGateName(name));
  if (stranger !== undefined || names.length === 0)
    refuse(stranger ? `no gate is called ${stranger}` : 'gates lists no gate');
  if (typeof angles === 'string' && !angleKinds.includes(angles))
    refuse(`no kind of angle is called ${angles}: choose from ${angleKinds.join(', ')}`);
  const unknown = extras.find((kind) => !extraKinds.includes(kind));
  if (unknown !== undefined) refuse(`no extra is called ${unknown}: choose from ${extraKinds.join(', ')}`);
  if (!dynamic && (bits !== undefined || extras.includes('not'))) refuse('bits and not need dynamic: true');
  if (bits !== undefined && !(Number.isInteger(bits) && bits >= 2))
    refuse(`bits must be a whole number from 2 up, not ${bits}`);

  const widths = names.map(widthOfGate);
  const range = rangeOf('qubits', qubits, 1, Math.max(dynamic ? 3 : 4, ...(typeof gates === 'string' ? [] : widths)));
  if (Math.min(...widths) > range.max) refuse(`none of the gates fits on ${counted(range.max, 'qubit')}`);
  const min = Math.max(range.min, Math.min(...widths));
  return {
    gates: names,
    qubits: { ...range, min },
    size: rangeOf('size', size, 0, 36),
    ...(typeof angles === 'string' ? { angles } : { angles: 'exact', ownAngles: angles }),
    phase,
    dynamic,
    ...(bits !== undefined && { bits }),
    extras,
  };
}
