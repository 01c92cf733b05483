/** From a Blackbird statement to an operation, with the names and keywords of Strawberry Fields. */
import { counted } from '../../../failure.js';
import { fail } from '../../../formats/source.js';
import type { Span } from '../../../formats/source.js';
import { suggestion } from '../../../formats/suggest.js';
import * as A from '../../../math/angle.js';
import type { Angle } from '../../../math/angle.js';
import * as C from '../../../math/complex.js';
import type { Complex } from '../../../math/complex.js';
import * as Q from '../../../math/rational.js';
import { optics, prepare } from '../../circuit/builders.js';
import type { OperationName, PhotonicOperation } from '../../circuit/operation.js';
import { operationNames, operationTable } from '../../circuit/table.js';
import { entriesOf, isScalar, realOf, rowsIn, scalarOf } from './expression.js';
import type { Located } from './expression.js';
import * as S from './scalar.js';

export interface Arguments {
  readonly positional: readonly Located[];
  readonly keywords: ReadonlyMap<string, Located>;
}

export interface Statement extends Arguments {
  readonly name: string;
  /** Of the name. */
  readonly span: Span;
  readonly modes: readonly number[];
}

const NAMES = new Map<string, OperationName>([
  ...operationNames.flatMap((name): [string, OperationName][] => {
    const { blackbird } = operationTable[name];
    return blackbird ? [[blackbird, name]] : [];
  }),
  ['Vac', 'vacuum'],
  ['Fourier', 'fourier'],
  ['Measure', 'measureFock'],
  ['MeasureX', 'measureHomodyne'],
  ['MeasureP', 'measureHomodyne'],
]);

/** Where the arguments are not just the table's parameters. Those that only steer a backend are read and dropped. */
const SIGNATURES: Partial<Record<OperationName, readonly string[]>> = {
  interferometer: ['U', 'mesh', 'drop_identity', 'tol'],
  transform: ['S', 'vacuum', 'tol'],
  gaussian: ['V', 'r', 'decomp', 'tol'],
  ket: ['state'],
  density: ['state'],
  cat: ['a', 'phi', 'p', 'representation', 'ampl_cutoff', 'D'],
  gkp: ['state', 'epsilon', 'ampl_cutoff', 'representation', 'shape'],
  measureFock: ['select', 'dark_counts'],
  measureThreshold: ['select'],
  measureHomodyne: ['phi', 'select'],
};

/** Their first two parameters are a modulus and a phase, and older files give one complex number. */
const POLAR: readonly OperationName[] = ['displace', 'coherent', 'cat', 'squeeze', 'squeeze2'];

/** How far from 1 the norm of a state may be, for having been printed to a few digits. */
const ROUNDING = 1e-4;

function matched({ name, positional, keywords }: Statement, signature: readonly string[]): Map<string, Located> {
  const takes = `${name} takes ${signature.join(', ') || 'no arguments'}`;
  const extra = positional.at(signature.length);
  if (extra) fail(extra.span, `too many arguments for ${name}`, takes);
  const given = new Map(positional.map((argument, k) => [signature[k], argument]));
  for (const [keyword, argument] of keywords) {
    if (!signature.includes(keyword))
      fail(argument.span, `${name} has no argument ${keyword}`, suggestion(keyword, signature) ?? takes);
    if (given.has(keyword)) fail(argument.span, `${name} is given ${keyword} twice`);
    given.set(keyword, argument);
  }
  return given;
}

function angleOf(given: Located): Angle {
  const { re, im, terms } = scalarOf(given);
  return A.fromParts(Q.zero, realOf({ ...given, value: S.constant({ re, im }) }), terms);
}

const realRows = (given: Located): number[][] =>
  rowsIn(given).map((row) => row.map((value) => realOf({ ...given, value })));
const complexRows = (given: Located): Complex[][] => rowsIn(given).map((row) => row.map((x) => S.known(x, given.span)));

/** The patterns of an array over cutoff^modes, the first mode most significant. */
function patternsOf(size: number, modes: number, span: Span): (index: number) => number[] {
  const cutoff = Math.round(size ** (1 / modes));
  if (cutoff ** modes !== size)
    fail(span, `a state of ${counted(modes, 'mode')} needs cutoff^${modes} entries, not ${size}`);
  return (index) => Array.from({ length: modes }, (_, k) => Math.floor(index / cutoff ** (modes - 1 - k)) % cutoff);
}

function requireUnit(total: number, span: Span): void {
  if (!(Math.abs(total - 1) <= ROUNDING)) fail(span, `the probabilities of this state add up to ${total}, not 1`);
}

function ketOf(state: Located, modes: readonly number[]): PhotonicOperation {
  const amplitudes = complexRows(state).flat();
  const pattern = patternsOf(amplitudes.length, modes.length, state.span);
  requireUnit(
    amplitudes.reduce((sum, z) => sum + C.abs(z) ** 2, 0),
    state.span,
  );
  return prepare.superposition(
    amplitudes.flatMap((z, k) => (C.abs(z) === 0 ? [] : [[z, pattern(k)] as const])),
    modes,
  );
}

function densityOf(state: Located, modes: readonly number[]): PhotonicOperation {
  const rows = complexRows(state);
  if (rows.some((row) => row.length !== rows.length)) fail(state.span, 'a density matrix must be square');
  const pattern = patternsOf(rows.length, modes.length, state.span);
  const trace = rows.reduce((sum, row, k) => sum + row[k].re, 0);
  requireUnit(trace, state.span);
  const used = [...rows.keys()].filter((k) => rows.some((row, j) => C.abs(row[k]) + C.abs(rows[k][j]) > 0));
  const factor = Math.abs(trace - 1) < 1e-13 ? 1 : 1 / trace;
  return prepare.density(
    used.map(pattern),
    used.map((i) => used.map((j) => C.scale(rows[i][j], factor))),
    modes,
  );
}

/** Puts arguments that stand for several parameters, or for none, in terms of the table. */
function normalize(name: OperationName, statement: Statement, given: Map<string, Located>): void {
  const set = (keyword: string, value: S.Scalar): void => void given.set(keyword, { value, span: statement.span });
  if (/^Measure[XP]$/.test(statement.name)) set('phi', S.real(statement.name === 'MeasureX' ? 0 : Math.PI / 2));
  const [state, shape, dark] = ['state', 'shape', 'dark_counts'].map((keyword) => given.get(keyword));
  if (dark && entriesOf(dark).some((rate) => realOf(rate) !== 0)) fail(dark.span, 'dark counts are not supported');
  if (shape && shape.value !== 'square') fail(shape.span, 'only the square GKP lattice is supported');
  if (name === 'gkp' && state) {
    const angles = entriesOf(state).map(scalarOf);
    if (angles.length !== 2) fail(state.span, 'the state of GKP is a list [theta, phi]');
    ['theta', 'phi'].forEach((keyword, k) => set(keyword, angles[k]));
  }
  if (!POLAR.includes(name)) return;
  const [{ name: modulus }] = operationTable[name].params;
  const [first, phase] = [given.get(modulus), given.get('phi')];
  if (!first || !isScalar(first.value) || first.value.im === 0) return;
  if (name === 'cat' && phase)
    fail(
      first.span,
      'with a complex amplitude, the next argument may be a phase or a parity',
      'write Catstate(a, phi, p) with a real a',
    );
  const z = S.known(first.value, first.span);
  set(modulus, S.real(C.abs(z)));
  set('phi', S.add(S.real(C.arg(z)), phase ? scalarOf(phase) : S.real(0)));
}

export function operationOf(statement: Statement, included: Iterable<string>): PhotonicOperation {
  const { name: spelled, span, modes } = statement;
  if (/^Measure(Heterodyne|HD)$/.test(spelled))
    fail(
      span,
      'heterodyne measurement is not supported',
      'split the mode evenly with a vacuum, then use MeasureX and MeasureP',
    );
  const name =
    NAMES.get(spelled) ??
    fail(span, `unknown operation ${spelled}`, suggestion(spelled, [...NAMES.keys(), ...included]));
  const wanted = operationTable[name].params;
  const signature = /^Measure[XP]$/.test(spelled) ? ['select'] : (SIGNATURES[name] ?? wanted.map((one) => one.name));
  const given = matched(statement, signature);
  normalize(name, statement, given);
  const needed = (keyword: string): Located =>
    given.get(keyword) ?? fail(span, `${spelled} needs its argument ${keyword}`, `it takes ${signature.join(', ')}`);
  const params = wanted.map(({ name: keyword, default: otherwise }) =>
    otherwise === undefined || given.has(keyword) ? angleOf(needed(keyword)) : A.radians(otherwise),
  );
  const numbers = (keyword: string): number[] | undefined =>
    given.has(keyword) ? entriesOf(needed(keyword)).map(realOf) : undefined;
  switch (name) {
    case 'interferometer':
      return optics.interferometer(complexRows(needed('U')), modes);
    case 'transform':
      return optics.transform(realRows(needed('S')), modes);
    case 'gaussian':
      return prepare.gaussian(realRows(needed('V')), numbers('r') ?? Array<number>(2 * modes.length).fill(0), modes);
    case 'ket':
      return ketOf(needed('state'), modes);
    case 'density':
      return densityOf(needed('state'), modes);
    case 'measureFock':
    case 'measureThreshold':
    case 'measureHomodyne':
      return { name, modes, params, ...(given.has('select') && { select: numbers('select') }) };
    default:
      return { name, modes, params };
  }
}
