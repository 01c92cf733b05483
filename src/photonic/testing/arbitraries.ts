import type fc from 'fast-check';
import * as A from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { haarUnitary } from '../../synthesize/unitary/random.js';
import type { Random } from '../../math/random.js';
import { drawAngle } from '../../testing/arbitraries/angles.js';
import { rangeOf, refuse } from '../../testing/arbitraries/circuit-options.js';
import type { Range, Span } from '../../testing/arbitraries/circuit-options.js';
import { chance, drawn, pick, shuffled } from '../../testing/arbitraries/drawn.js';
import { inverseOf, rowsOf } from '../circuit/maps.js';
import { deeplyFrozen, withOperations } from '../circuit/operation.js';
import type { OperationName, PhotonicCircuit, PhotonicOperation } from '../circuit/operation.js';
import { operationTable } from '../circuit/table.js';
import type { Parameter } from '../circuit/table.js';
import { Channel } from '../decompose/channel.js';

type Drawable = Exclude<OperationName, 'ket' | 'density' | 'gaussian'>;

const SPLITTERS = ['splitterRx', 'splitterRy', 'splitterH', 'machZehnder', 'coupler', 'interferometer'] as const;
const passive = ['phase', 'phase', 'phase', 'fourier', 'splitter', 'splitter', 'splitter', ...SPLITTERS] as const;
const ACTIVE = ['squeeze', 'squeeze2', 'displace', 'shiftX', 'shiftP', 'quadratic', 'cx', 'cz', 'transform'] as const;
const gaussian = [...passive, ...ACTIVE] as const;
const lossy = [...gaussian, 'loss', 'loss', 'loss', 'thermalLoss'] as const;
const OTHERS = [
  'kerr',
  'kerr',
  'crossKerr',
  'cubic',
  'vacuum',
  'fock',
  'coherent',
  'squeezed',
  'thermal',
  'cat',
] as const;
const all = [...lossy, ...OTHERS, 'measureFock', 'measureThreshold', 'measureHomodyne'] as const;
const families = { passive, gaussian, lossy, all };

/** The options of `photonicCircuits`. */
export interface PhotonicCircuitOptions {
  /** A name that is listed twice comes twice as often. Default: `all`. */
  readonly operations?: keyof typeof families | readonly Drawable[];
  /** Default: 1 to 4, and at least 2 if every listed operation needs 2. */
  readonly modes?: Span;
  /** How many operations. Default: up to 14. */
  readonly size?: Span;
  /** Whether gates may hold the symbols `a` and `b`. Default: false. */
  readonly symbols?: boolean;
}

const ANGLES = new Set(['theta', 'phi', 'phi_in', 'phi_ex', 'kappa']);

/** Strengths stay small, so that a few photons a mode can hold the state. */
function drawParameter(random: Random, { name, range, whole }: Parameter, symbolic: boolean): Angle {
  if (whole) return A.radians(random.below(3));
  if (range) return A.radians(Math.max(range[0], pick(random, [0.5, 0.5, 0.9, 1, 0, random.float()])));
  if (symbolic && chance(random, 0.3)) return A.scale(A.symbol(pick(random, ['a', 'b'])), pick(random, [1, -1, 0.5]));
  if (!ANGLES.has(name)) return A.radians(pick(random, [0, 0.1, -0.1, 0.4 * random.float() - 0.2]));
  return chance(random, 0.5) ? drawAngle(random, 'clifford+t') : A.radians(7 * random.float() - 3.5);
}

const widthOf = (name: Drawable): number => (operationTable[name].modes === 2 ? 2 : 1);

function drawOperation(random: Random, name: Drawable, order: readonly number[], symbols: boolean): PhotonicOperation {
  const { modes: arity, params: parameters, role } = operationTable[name];
  const modes = order.slice(0, arity === 'any' ? 1 + random.below(order.length) : arity);
  const params = parameters.map((parameter) => drawParameter(random, parameter, symbols && role === 'gate'));
  if (name === 'interferometer') return { name, modes, params, unitary: rowsOf(haarUnitary(modes.length, random)) };
  if (name === 'measureFock' || name === 'measureThreshold' || name === 'measureHomodyne')
    return { name, modes, params };
  if (name !== 'transform') return { name, modes, params };
  const parts = (['interferometer', 'squeeze', 'interferometer'] as const).map((part) =>
    drawOperation(random, part, shuffled(random, modes), false),
  );
  return { name, modes, params, symplectic: new Channel(modes, parts).x };
}

const within = (random: Random, { min, max }: Range): number => min + random.below(max - min + 1);

function* simpler(circuit: PhotonicCircuit, least: number): Iterable<PhotonicCircuit> {
  const { operations } = circuit;
  for (let span = operations.length - least; span > 0; span >>= 1) {
    for (let k = 0; k + span <= operations.length; k += span)
      yield withOperations(circuit, operations.toSpliced(k, span));
  }
  for (const [k, operation] of operations.entries()) {
    for (const [j, param] of operation.params.entries()) {
      if (A.isZero(param) || operationTable[operation.name].params[j].range) continue;
      yield withOperations(circuit, operations.with(k, { ...operation, params: operation.params.with(j, A.zero) }));
    }
  }
}

/** Circuits in which gates often repeat or undo the one before, so that rules find work. They shrink. */
export function photonicCircuits(options: PhotonicCircuitOptions = {}): fc.Arbitrary<PhotonicCircuit> {
  const { operations: family = 'all', symbols = false } = options;
  if (typeof family === 'string' && !Object.hasOwn(families, family))
    refuse(`operations must be a list or one of ${Object.keys(families).join(', ')}, not ${family}`);
  const names: readonly Drawable[] = typeof family === 'string' ? families[family] : family;
  const stray = names.find(
    (name) => !Object.hasOwn(operationTable, name) || ['ket', 'density', 'gaussian'].includes(name),
  );
  if (stray !== undefined || names.length === 0) refuse(`cannot draw circuits from ${stray ?? 'no operations'}`);
  const widths = rangeOf('modes', options.modes, Math.min(...names.map(widthOf)), 4);
  const sizes = rangeOf('size', options.size, 0, 14);
  const draw = (random: Random): PhotonicCircuit => {
    const [modes, size] = [within(random, widths), within(random, sizes)];
    const fitting = names.filter((name) => widthOf(name) <= modes);
    const operations: PhotonicOperation[] = [];
    while (operations.length < size) {
      const last = operations.at(-1);
      const name = fitting.find((other) => other === last?.name);
      if (last && name && chance(random, 0.3)) {
        const again = drawOperation(random, name, shuffled(random, last.modes), symbols);
        const undoing = (inverseOf(last) ?? [last]).filter((gate) => fitting.some((other) => other === gate.name));
        operations.push(...(chance(random, 0.4) ? undoing : [again]));
      } else
        operations.push(drawOperation(random, pick(random, fitting), shuffled(random, Array(modes).keys()), symbols));
    }
    return deeplyFrozen({ kind: 'photonic', modes, operations: operations.slice(0, size) });
  };
  const accepts = (value: unknown): value is PhotonicCircuit =>
    typeof value === 'object' && value !== null && 'kind' in value && value.kind === 'photonic';
  return drawn({ draw, simpler: (circuit) => simpler(circuit, sizes.min), accepts });
}
