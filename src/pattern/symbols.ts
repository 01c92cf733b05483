import * as E from 'fp-ts/lib/Either.js';
import { counted } from '../failure.js';
import type { Failure } from '../failure.js';
import * as Angles from '../math/angle.js';
import type { AngleLike, Bindings } from '../math/angle.js';
import { basis } from './basis.js';
import type { Basis } from './basis.js';
import { measurement, N } from './command.js';
import type { Command } from './command.js';
import { assemblePattern } from './pattern.js';
import type { Pattern } from './pattern.js';

const basisOf = (command: Command): Basis | undefined =>
  command.kind === 'M' ? command.basis : command.kind === 'N' ? command.state : undefined;

/** The free symbols of measurements and prepared states, sorted as text with numbers by value: x2 comes before x10. */
export function symbolsOf({ commands }: Pattern): string[] {
  const names = new Set(commands.flatMap((command) => Angles.symbols(basisOf(command)?.angle ?? Angles.zero)));
  const keyed = [...names].map((name) => [`${name.replace(/\d+/g, (n) => n.padStart(20, '0'))}\0${name}`, name]);
  return keyed.sort(([a], [b]) => (a < b ? -1 : 1)).map(([, name]) => name);
}

/** Gives symbols their values: radians, angles or other symbols. Symbols that are not named stay free. */
export const bind =
  (values: Bindings) =>
  ({ inputs, outputs, commands }: Pattern): Pattern => {
    const bound = (command: Command): Command => {
      const old = basisOf(command);
      if (!old || !Angles.isSymbolic(old.angle)) return command;
      const next = basis(old.plane, Angles.bind(old.angle, values));
      if (command.kind === 'N') return N(command.node, next);
      return command.kind === 'M' ? measurement(command.node, next, command.s, command.t) : command;
    };
    return assemblePattern(inputs, outputs, commands.map(bound));
  };

/** Gives entry k of the data to symbol k of `names`, by default of `symbolsOf`, whose order no rewrite changes. */
export const bindData = (data: Iterable<AngleLike>, names?: readonly string[]) => {
  const values = [...data];
  return (pattern: Pattern): E.Either<Failure<'invalid-data'>, Pattern> => {
    const symbols = names ?? symbolsOf(pattern);
    const refuse = (message: string): E.Either<Failure<'invalid-data'>, never> =>
      E.left({ kind: 'invalid-data', message });
    if (values.length !== symbols.length)
      return refuse(`the data has ${counted(values.length, 'value')} for ${counted(symbols.length, 'symbol')}`);
    if (new Set(symbols).size < symbols.length)
      return refuse(`the symbol ${symbols.find((name, k) => symbols.indexOf(name) < k)} is named twice`);
    const bad = values.findIndex((value) => typeof value === 'number' && !Number.isFinite(value));
    if (bad >= 0) return refuse(`value ${bad}, for ${symbols[bad]}, is not a finite number`);
    return E.right(bind(Object.fromEntries(symbols.map((name, k) => [name, values[k]])))(pattern));
  };
};
