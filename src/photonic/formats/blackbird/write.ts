/** Writes Blackbird. What it has no name for is written exactly in what it has. */
import * as E from 'fp-ts/lib/Either.js';
import type { Failure } from '../../../failure.js';
import { Mismatch, refuse } from '../../../formats/json/decoder.js';
import { printable } from '../../../formats/text.js';
import * as A from '../../../math/angle.js';
import type { Angle } from '../../../math/angle.js';
import * as C from '../../../math/complex.js';
import type { Complex } from '../../../math/complex.js';
import { densityOf, isMeasurement, square, stepsOf } from '../../circuit/maps.js';
import { parametric } from '../../circuit/operation.js';
import type { Directive, PhotonicCircuit, PhotonicOperation, Rows, Setting } from '../../circuit/operation.js';
import { operationTable } from '../../circuit/table.js';
import { FUNCTIONS } from './scalar.js';

const MOST_ENTRIES = 2 ** 22;
const KEYWORD =
  /^(?:q\d+|Measure[A-Za-z]*|pi|True|False|name|version|target|type|include|for|in|array|int|float|complex|str|bool)$/;

const isName = (text: string): boolean => /^[A-Za-z]\w*$/.test(text) && !KEYWORD.test(text) && !FUNCTIONS.has(text);
const checked = (name: string): string =>
  isName(name) ? name : refuse(`${JSON.stringify(name)} is not a Blackbird name`);

/** NumPy holds integers in 64 bits, so longer ones are written as floats. */
const LONG_INTEGER = /(?<![\w.])\d{16,}(?![\w.])/g;
const float = (x: number): string => (Math.abs(x) >= 1e15 ? x.toExponential() : String(x));
const complex = ({ re, im }: Complex): string => `${float(re)}${im < 0 ? '-' : '+'}${float(Math.abs(im))}j`;
const list = (items: readonly (string | number)[]): string => `[${items.join(', ')}]`;

function angleText(angle: Angle): string {
  const terms = angle.terms.map((term) => ({ ...term, symbol: `{${checked(term.symbol)}}` }));
  return A.format({ ...angle, terms }, { pi: 'pi', times: '*', float }).replace(LONG_INTEGER, '$&.0');
}

function settingText(setting: Setting): string {
  if (typeof setting === 'object') return list(setting.map(settingText));
  if (typeof setting === 'string')
    return /["\r\n]/.test(setting) ? refuse('a string cannot hold a quote or a line break') : `"${setting}"`;
  return typeof setting === 'number' ? float(setting) : setting ? 'True' : 'False';
}

function directiveLines(word: string, directive: Directive | undefined): string[] {
  if (!directive) return [];
  const options = Object.entries(directive.options).map(([key, setting]) => `${checked(key)}=${settingText(setting)}`);
  const name = /^[\w.]+$/.test(directive.name) ? directive.name : checked(directive.name);
  return [`${word} ${name}${options.length > 0 ? ` (${options.join(', ')})` : ''}`];
}

/** Where each pattern is among all those below the least cutoff that holds them. */
function indexed(patterns: Rows<number>, dimensions: number): { size: number; places: Map<number, number> } {
  const cutoff = patterns.flat().reduce((a, b) => Math.max(a, b), 1) + 1;
  const size = cutoff ** patterns[0].length;
  if (size ** dimensions > MOST_ENTRIES) refuse(`its array would have ${size ** dimensions} entries`);
  return {
    size,
    places: new Map(patterns.map((pattern, k) => [pattern.reduce((index, n) => index * cutoff + n, 0), k])),
  };
}

function lowered(operation: PhotonicOperation): PhotonicOperation[] {
  if (operationTable[operation.name].blackbird) return [operation];
  const steps = stepsOf(operation);
  if (steps) return steps;
  if (operation.params.some(A.isSymbolic)) refuse('it is written as a density matrix, so bind its symbols first');
  return [densityOf(operation) ?? operation];
}

/** Fails only on a name that Blackbird cannot spell, a weak thermal state with symbols, or a huge array. */
export function writeBlackbird(circuit: PhotonicCircuit): E.Either<Failure<'cannot-write'>, string> {
  const { modes, operations, metadata = {} } = circuit;
  const arrays: string[] = [];

  function declared(type: string, rows: Rows<string>): string {
    const name = `A${arrays.length}`;
    arrays.push(
      `${type} array ${name}${list([rows.length, rows[0].length])} =\n${rows.map((row) => `    ${row.join(', ')}\n`).join('')}`,
    );
    return name;
  }
  const reals = (rows: Rows<number>): string =>
    declared(
      'float',
      rows.map((row) => row.map(float)),
    );
  const complexes = (rows: Rows<Complex>): string =>
    declared(
      'complex',
      rows.map((row) => row.map(complex)),
    );

  function argumentsOf(operation: PhotonicOperation): string[] {
    const params = operation.params.map(angleText);
    if (isMeasurement(operation) && operation.select) {
      const outcomes = operation.select.map(float);
      return [...params, `select=${operation.name === 'measureHomodyne' ? outcomes[0] : list(outcomes)}`];
    }
    switch (operation.name) {
      case 'interferometer':
        return [complexes(operation.unitary)];
      case 'transform':
        return [reals(operation.symplectic)];
      case 'gaussian':
        return [reals(operation.covariance), `r=${list(operation.mean.map(float))}`];
      case 'gkp':
        return [`state=${list(params.slice(0, 2))}`, `epsilon=${params[2]}`];
      case 'ket': {
        const { terms } = operation;
        const { size, places } = indexed(
          terms.map(({ photons }) => photons),
          1,
        );
        const at = (index: number): Complex => terms.at(places.get(index) ?? Infinity)?.amplitude ?? C.zero;
        const side = Math.sqrt(size);
        return [
          complexes(
            operation.modes.length === 2
              ? square(side, (i, j) => at(i * side + j))
              : [Array.from({ length: size }, (_, k) => at(k))],
          ),
        ];
      }
      case 'density': {
        const { size, places } = indexed(operation.patterns, 2);
        const at = (i: number, j: number): Complex =>
          operation.matrix.at(places.get(i) ?? Infinity)?.at(places.get(j) ?? Infinity) ?? C.zero;
        return [complexes(square(size, at))];
      }
      default:
        return params;
    }
  }

  const statement = (operation: PhotonicOperation): string =>
    `${operationTable[operation.name].blackbird}(${argumentsOf(operation).join(', ')}) | ${operation.modes.length === 1 ? operation.modes[0] : list(operation.modes)}`;

  // A file has as many modes as it mentions, so an idle last mode gets a gate that does nothing.
  const isIdle = modes > 0 && !operations.some((operation) => operation.modes.includes(modes - 1));
  let place = 'the metadata';
  try {
    const name = (metadata.name ?? 'circuit').replace(/\W/g, '_');
    const head = [
      `name ${isName(name) ? name : `circuit_${name}`}`,
      'version 1.0',
      ...directiveLines('target', metadata.target),
      ...directiveLines('type', metadata.type),
    ];
    const body = [...(isIdle ? [parametric('phase', [modes - 1], A.zero)] : []), ...operations].flatMap(
      (operation, k) => {
        place = `operation ${k - Number(isIdle)} (${operation.name})`;
        return lowered(operation).map(statement);
      },
    );
    return E.right([...head, '', ...arrays, ...body, ''].join('\n'));
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    return E.left({
      kind: 'cannot-write',
      message: printable(`${place} cannot be written in Blackbird: ${error.message}`),
    });
  }
}
