import * as E from 'fp-ts/lib/Either.js';
import { basisOf } from '../../rules/decompose/bases/basis.js';
import type { Basis, BasisLike } from '../../rules/decompose/bases/basis.js';
import { faultOfError } from '../../rules/decompose/bases/decompose.js';
import type { Circuit } from '../circuit/circuit.js';
import type { Coupling, Device } from '../device/device.js';
import { deviceOf } from '../device/parse.js';
import type { Failure } from '../failure.js';
import type { Cost } from '../rewrite/strategy.js';

export const goals = ['t', 'two-qubit', 'gates', 'depth', 't-depth'] as const;
export const efforts = ['fast', 'default', 'max'] as const;

/** The cost that `optimize` lowers. */
export type Goal = (typeof goals)[number];

/** How hard `optimize` tries. */
export type Effort = (typeof efforts)[number];

/** The options of `optimize`. */
export interface OptimizeOptions {
  /** The cost to lower. Ties go to fewer two-qubit gates, then to fewer gates. Default: `t`. */
  readonly goal?: Goal;
  /** A cost of your own, which then comes before the goal. It sees lowered circuits, or circuits in the basis. */
  readonly cost?: (circuit: Circuit) => Cost;
  /** Default: `default`. */
  readonly effort?: Effort;
  /** Seconds after which the search stops. The passes that every run takes, and verification, are not counted. */
  readonly timeLimit?: number;
  /** Allow new qubits, which start in |0⟩ and are measured, to save T gates. Default: false. */
  readonly ancillas?: boolean;
  /** Default: 0. */
  readonly seed?: number;
  /** Check the result against the input. Default: true. */
  readonly verify?: boolean;
  /** Also return the steps taken, for `checkCertificate`. Default: false. */
  readonly certificate?: boolean;
  /** The gates that the result may hold. Default: one-qubit gates, `cx` and `cz`. */
  readonly basis?: BasisLike;
  /** How far the result may be from the input, if the basis has no exact form for it. */
  readonly error?: number;
  /** A device to place and route the result on. */
  readonly coupling?: Coupling;
  /** Where each qubit starts on that device. Default: the best that is found. */
  readonly initialLayout?: readonly number[];
  /** An estimate to report for the input and the result, such as `estimateFidelity(model)` from `zxfold/noise`. */
  readonly fidelity?: (circuit: Circuit) => E.Either<Failure, number>;
}

export type Settings = Required<
  Omit<OptimizeOptions, 'cost' | 'basis' | 'error' | 'coupling' | 'initialLayout' | 'fidelity'>
> & {
  readonly fidelity?: OptimizeOptions['fidelity'];
  readonly cost?: OptimizeOptions['cost'];
  readonly coupling?: Device;
  readonly initialLayout?: readonly number[];
  readonly basis?: Basis;
  readonly error?: number;
};

const shown = (value: unknown): string => (typeof value === 'string' ? JSON.stringify(value) : String(value));

/** The options with their defaults, checked for callers that have no types. */
export function settingsOf(
  options: OptimizeOptions,
): E.Either<Failure<'invalid-option' | 'invalid-basis' | 'invalid-device'>, Settings> {
  const refuse = (message: string) => E.left({ kind: 'invalid-option' as const, message });
  if (typeof options !== 'object' || options === null)
    return refuse(`options must be an object, not ${shown(options)}`);
  const {
    goal = 't',
    effort = 'default',
    timeLimit = Infinity,
    ancillas = false,
    cost,
    seed = 0,
    verify = true,
    certificate = false,
    basis,
    error,
    coupling,
    initialLayout,
    fidelity,
    ...others
  } = options;
  const [stray] = Object.keys(others);
  if (stray !== undefined) {
    return refuse(
      `optimize has no option ${shown(stray)}: it takes goal, cost, effort, timeLimit, ancillas, seed, verify, certificate, basis, error, coupling, initialLayout and fidelity`,
    );
  }
  if (!goals.includes(goal)) return refuse(`goal must be one of ${goals.join(', ')}, not ${shown(goal)}`);
  if (!efforts.includes(effort)) return refuse(`effort must be one of ${efforts.join(', ')}, not ${shown(effort)}`);
  if (typeof timeLimit !== 'number' || !(timeLimit >= 0)) {
    return refuse(`timeLimit must be a number of seconds, 0 or more, not ${shown(timeLimit)}`);
  }
  if (!Number.isSafeInteger(seed)) return refuse(`seed must be a whole number, not ${shown(seed)}`);
  if (typeof verify !== 'boolean') return refuse(`verify must be true or false, not ${shown(verify)}`);
  if (typeof certificate !== 'boolean') return refuse(`certificate must be true or false, not ${shown(certificate)}`);
  if (typeof ancillas !== 'boolean') return refuse(`ancillas must be true or false, not ${shown(ancillas)}`);
  if (cost !== undefined && typeof cost !== 'function') return refuse(`cost must be a function, not ${shown(cost)}`);
  if (fidelity !== undefined && typeof fidelity !== 'function')
    return refuse('fidelity must be a function, such as estimateFidelity(model)');
  if (coupling !== undefined && ancillas) {
    return refuse('ancillas cannot be placed on a device: optimize with --ancillas first, and then with --coupling');
  }
  if (coupling === undefined && initialLayout !== undefined) {
    return refuse('initialLayout (--initial-layout) needs a device (--coupling)');
  }
  if (coupling !== undefined && certificate) {
    return refuse(
      'a certificate cannot cover routing: leave out --certificate or --coupling. The routed circuit is still verified',
    );
  }
  const device = coupling === undefined ? E.right(undefined) : deviceOf(coupling);
  if (E.isLeft(device)) return device;
  const settings = {
    goal,
    cost,
    effort,
    timeLimit,
    ancillas,
    seed,
    verify,
    certificate,
    coupling: device.right,
    initialLayout,
    fidelity,
  };
  if (basis === undefined)
    return error === undefined ? E.right(settings) : refuse('error (--error) needs a basis (--basis)');
  const fault = faultOfError(error);
  return fault ? refuse(fault) : E.map((found: Basis) => ({ ...settings, basis: found, error }))(basisOf(basis));
}
