/** The value of `--noise`: one rate, named rates, or a file of backend properties with any settings after it. */
import { existsSync } from 'node:fs';
import type { Circuit } from '../circuit/circuit.js';
import { orThrow, ZxfoldError } from '../failure.js';
import { printable } from '../formats/text.js';
import { modelOf } from '../jobs/noise-source.js';
import type { NoiseSource } from '../jobs/noise-source.js';
import { addNoise } from '../noise/models/model.js';
import { readText } from './input.js';
import type { Terminal } from './terminal.js';

export interface Noise {
  /** The circuit with the noise in it. It throws a `ZxfoldError` if the circuit does not fit the backend. */
  readonly add: (circuit: Circuit) => Circuit;
  /** The model as data, for a job. */
  readonly source: NoiseSource;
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

function ratesIn(items: readonly string[]): NoiseSource {
  const names = ['1q', '2q', 'readout', 'idle'];
  const settings = settingsIn(items, names);
  const [oneQubit, twoQubit, readout, idle] = names.map((name) => {
    const rate = numberIn(settings, name) ?? 0;
    return rate >= 0 && rate <= 1 ? rate : refuse(`an error rate is from 0 to 1, not ${rate}`);
  });
  return { oneQubit, twoQubit, readout, idle };
}

async function backendIn(path: string, items: readonly string[], terminal: Terminal): Promise<NoiseSource> {
  const settings = settingsIn(items, ['dt', 'temperature', 'idle', 'uncalibrated']);
  const options = {
    dt: numberIn(settings, 'dt'),
    temperature: numberIn(settings, 'temperature'),
    idle: choiceIn(settings, 'idle', ['false', 'true']) === 'true',
    uncalibrated: choiceIn(settings, 'uncalibrated', ['nearest', 'ignore', 'refuse']),
  };
  return { ...(await readText(path, terminal)), ...options };
}

function sourceIn(value: string, isInputTaken: boolean, terminal: Terminal): NoiseSource | Promise<NoiseSource> {
  if (value.trim() === '') refuse('give a file of backend properties, or rates such as 1q=0.001,2q=0.01');
  if (NUMBER.test(value)) return ratesIn([`1q=${value}`, `2q=${value}`]);
  const [first, ...rest] = existsSync(value) ? [value] : value.split(',');
  if (first.includes('=') && !existsSync(first)) return ratesIn([first, ...rest]);
  if (first === '-' && isInputTaken) refuse('only one file can come from standard input');
  return backendIn(first, rest, terminal);
}

export async function noiseFrom(value: string, isInputTaken: boolean, terminal: Terminal): Promise<Noise> {
  const source = await sourceIn(value, isInputTaken, terminal);
  const model = modelOf(source);
  return { add: (circuit) => orThrow(addNoise(model)(circuit)), source };
}
