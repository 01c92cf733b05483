/** The value of `--noise`: one rate, named rates, or a file of backend properties with any settings after it. */
import { existsSync } from 'node:fs';
import * as E from 'fp-ts/lib/Either.js';
import type { Either } from 'fp-ts/lib/Either.js';
import type { Circuit } from '../circuit/circuit.js';
import { orThrow, ZxfoldError } from '../failure.js';
import type { Failure } from '../failure.js';
import { parseProperties } from '../formats/qobj/backend.js';
import { printable } from '../formats/text.js';
import { fromBackend } from '../noise/models/backend.js';
import { estimateFidelity } from '../noise/models/estimate.js';
import { addNoise } from '../noise/models/model.js';
import type { NoiseModel } from '../noise/models/model.js';
import { fromRates } from '../noise/models/rates.js';
import { readText } from './input.js';
import type { Terminal } from './terminal.js';

export interface Noise {
  /** The circuit with the noise in it. It throws a `ZxfoldError` if the circuit does not fit the backend. */
  readonly add: (circuit: Circuit) => Circuit;
  readonly estimate: (circuit: Circuit) => Either<Failure, number>;
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function refuse(cause: string): never {
  throw new ZxfoldError({ kind: 'usage', message: printable(`error: --noise: ${cause}`) });
}

function settingsIn(items: readonly string[], known: readonly string[]): Map<string, string> {
  const settings = new Map<string, string>();
  for (const item of items) {
    const [, name = item, value = ''] = /^([^=]*)=(.*)$/s.exec(item) ?? [];
    if (!known.includes(name.trim())) refuse(`"${name}" is not one of ${known.join(', ')}`);
    if (settings.has(name.trim())) refuse(`${name} is given twice`);
    settings.set(name.trim(), value.trim());
  }
  return settings;
}

function numberIn(settings: ReadonlyMap<string, string>, name: string): number | undefined {
  const text = settings.get(name);
  if (text === undefined) return undefined;
  return NUMBER.test(text) ? Number(text) : refuse(`${name} needs a number, as in ${name}=0.01, not "${text}"`);
}

function choiceIn<A extends string>(settings: ReadonlyMap<string, string>, name: string, choices: readonly A[]): A {
  const text = settings.get(name) ?? choices[0];
  return choices.find((choice) => choice === text) ?? refuse(`${name} is ${choices.join(' or ')}, not "${text}"`);
}

function ratesIn(items: readonly string[]): NoiseModel {
  const names = ['1q', '2q', 'readout', 'idle'];
  const settings = settingsIn(items, names);
  const [oneQubit, twoQubit, readout, idle] = names.map((name) => {
    const rate = numberIn(settings, name) ?? 0;
    return rate >= 0 && rate <= 1 ? rate : refuse(`an error rate is from 0 to 1, not ${rate}`);
  });
  return fromRates({ oneQubit, twoQubit, readout, idle });
}

async function backendIn(path: string, items: readonly string[], terminal: Terminal): Promise<NoiseModel> {
  const settings = settingsIn(items, ['dt', 'temperature', 'idle', 'uncalibrated']);
  const options = {
    dt: numberIn(settings, 'dt'),
    temperature: numberIn(settings, 'temperature'),
    idle: choiceIn(settings, 'idle', ['false', 'true']) === 'true',
    uncalibrated: choiceIn(settings, 'uncalibrated', ['nearest', 'ignore', 'refuse']),
  };
  const { file, source } = await readText(path, terminal);
  const model = fromBackend(orThrow(parseProperties(source, { file })), options);
  return E.isRight(model) ? model.right : refuse(`${file}: ${model.left.message}`);
}

function modelIn(value: string, isInputTaken: boolean, terminal: Terminal): NoiseModel | Promise<NoiseModel> {
  if (value.trim() === '') refuse('give a file of backend properties, or rates such as 1q=0.001,2q=0.01');
  if (NUMBER.test(value)) return ratesIn([`1q=${value}`, `2q=${value}`]);
  const [first, ...rest] = existsSync(value) ? [value] : value.split(',');
  if (first.includes('=') && !existsSync(first)) return ratesIn([first, ...rest]);
  if (first === '-' && isInputTaken) refuse('only one file can come from standard input');
  return backendIn(first, rest, terminal);
}

export async function noiseFrom(value: string, isInputTaken: boolean, terminal: Terminal): Promise<Noise> {
  const model = await modelIn(value, isInputTaken, terminal);
  return { add: (circuit) => orThrow(addNoise(model)(circuit)), estimate: estimateFidelity(model) };
}
