/** Which method runs a circuit, and why. */
import { cannotSimulate, counted, sizeText } from '../../failure.js';
import type { Engine, EngineSettings, Extension, State, Workload } from './engine.js';
import { engines } from './engines.js';
import { DEFAULT_BYTES, invalid, refuse, wantsProbabilities } from './options.js';
import type { SimulateOptions } from './options.js';

/** Something that not every method offers. Any one of the members will do. */
export interface Need {
  readonly what: string;
  readonly anyOf: readonly (keyof State)[];
}

export interface Demand {
  readonly workload: Workload;
  readonly needs: readonly Need[];
  /** Whether the run starts from a column of amplitudes. */
  readonly loads: boolean;
  /** The memory that the results take, beside the state. */
  readonly resultBytes: number;
}

export interface Choice {
  readonly engine: Engine;
  readonly settings: EngineSettings;
  readonly reason: string;
  /** Of one state. */
  readonly bytes: number;
  /** How many states fit in memory. */
  readonly room: number;
}

/** Up to here a state vector takes milliseconds, and nothing is gained by weighing a matrix product state. */
const SMALL = 20;

/** A state vector lists far more outcomes than a matrix product state can, which is worth a second or two. */
const SMALL_TO_LIST = 24;

/** A matrix product state pays for each number that it holds with a decomposition, so it must be far smaller. */
const MPS_HANDICAP = 256;

function lackOf(engine: Engine, { needs, loads }: Demand, settings: EngineSettings): string | undefined {
  if (loads && !engine.load) return 'it cannot start from given amplitudes';
  if (needs.length === 0) return undefined;
  const sample = engine.start(1, settings);
  const missing = needs.find(({ anyOf }) => anyOf.every((member) => !sample[member]));
  sample.release?.();
  return missing && `it cannot give ${missing.what}`;
}

type Preferences = NonNullable<ReturnType<NonNullable<Extension['prefer']>>>;

function preferences({ workload }: Demand, options: SimulateOptions, bytesOf: (name: string) => number): Preferences {
  const vector = ['statevector', `the state takes ${sizeText(bytesOf('statevector'))}`] as const;
  if (options.statevector || options.moments) return [['statevector', 'all amplitudes are asked for']];
  if ((options.maxBond ?? options.bondCutoff) !== undefined) return [['mps', 'a bond limit is given'], vector];
  const chain = ['mps', 'the entanglement stays low enough to lose nothing'] as const;
  const isThin =
    workload.qubits > (wantsProbabilities(options) ? SMALL_TO_LIST : SMALL) &&
    bytesOf('mps') * MPS_HANDICAP < bytesOf('statevector');
  return [['stabilizer', 'every gate is a Clifford gate'], ...(isThin ? [chain, vector] : [vector, chain])];
}

export function choose(demand: Demand, options: SimulateOptions, extension: Extension): Choice {
  const { method, precision = 'double', maxBond, bondCutoff, threads, maxBytes = DEFAULT_BYTES } = options;
  const { workload, resultBytes } = demand;
  const settings: EngineSettings = { precision, maxBond, bondCutoff, threads };
  const all = [...new Map([...engines, ...(extension.engines ?? [])].map((engine) => [engine.name, engine])).values()];
  const named = (name: string): Engine =>
    all.find((engine) => engine.name === name) ??
    invalid(`there is no method ${JSON.stringify(name)}: choose from ${all.map((each) => each.name).join(', ')}`);
  const bytesOf = (name: string): number => named(name).bytes(workload, settings);
  const objectionOf = (engine: Engine): string | undefined =>
    engine.objection(workload, settings) ?? lackOf(engine, demand, settings);
  const limitOf = (engine: Engine): number => Math.min(maxBytes - resultBytes, engine.mostBytes ?? Infinity);
  const fits = (engine: Engine): boolean => bytesOf(engine.name) <= limitOf(engine);
  const isAllowed = (engine: Engine): boolean =>
    (method ?? maxBond ?? bondCutoff) !== undefined ||
    !engine.isExact ||
    (!demand.loads && engine.isExact(workload, settings));

  const tried: Preferences =
    method !== undefined
      ? [[method, 'it was asked for']]
      : (extension.prefer?.(workload, options.shots) ?? preferences(demand, options, bytesOf));
  const objections: string[] = [];
  let tooLarge: Engine | undefined;
  for (const [name, reason] of tried) {
    const engine = named(name);
    const objection = objectionOf(engine);
    if (objection !== undefined) objections.push(`the method ${name} cannot run this: ${objection}`);
    else if (!isAllowed(engine)) continue;
    else if (!fits(engine)) tooLarge ??= engine;
    else {
      const bytes = bytesOf(name);
      return { engine, settings, reason, bytes, room: Math.floor((maxBytes - resultBytes) / Math.max(bytes, 1)) };
    }
  }

  const other = all.find((engine) => engine !== tooLarge && objectionOf(engine) === undefined && fits(engine));
  const lossy = other && other.isExact?.(workload, settings) === false;
  const sampled = !options.shots && workload.effects.length > 0 ? ' with shots' : '';
  const advice =
    other && `try the method ${other.name}${sampled}${lossy ? ', which reports what its bond limit discards' : ''}`;
  if (!tooLarge) return cannotSimulate([...objections, advice ?? []].flat().join('; '));
  const results = resultBytes > 0 ? ` and ${sizeText(resultBytes)} for the results` : '';
  const limit = sizeText(Math.min(maxBytes, tooLarge.mostBytes ?? Infinity));
  const size = `${sizeText(bytesOf(tooLarge.name))} for ${counted(workload.qubits, 'qubit')}${results}`;
  const otherwise = `try the method mps, with ${resultBytes > 0 ? 'shots, observables or chosen amplitudes' : 'a lower bond limit'}`;
  return refuse(
    'state-too-large',
    `the method ${tooLarge.name} needs ${size}, and the limit is ${limit}: ${advice ?? otherwise}`,
  );
}
