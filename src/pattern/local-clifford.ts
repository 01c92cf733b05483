import * as Angles from '../math/angle.js';
import { axesOf, basis, planes } from './basis.js';
import type { Basis, PauliAxis, Plane } from './basis.js';

export type SignedAxis = `${'+' | '-'}${PauliAxis}`;

/** One of the 24 one-qubit Cliffords C, up to phase, spelled as C·X·C† and then C·Z·C†. The Hadamard is `+Z+X`. */
export type LocalClifford = {
  [A in PauliAxis]: `${'+' | '-'}${A}${'+' | '-'}${Exclude<PauliAxis, A>}`;
}[PauliAxis];

/** The one-qubit Cliffords that have names. */
export const cliffords = Object.freeze({
  id: '+X+Z',
  x: '+X-Z',
  y: '-X-Z',
  z: '-X+Z',
  h: '+Z+X',
  s: '+Y+Z',
  sdg: '-Y+Z',
  sx: '+X-Y',
  sxdg: '+X+Y',
} as const satisfies Record<string, LocalClifford>);

export type CliffordName = keyof typeof cliffords;

const AXES: readonly PauliAxis[] = ['X', 'Y', 'Z'];

export interface Image {
  readonly axis: PauliAxis;
  readonly negative: boolean;
}

/** C·P·C† */
export function imageOf(clifford: LocalClifford, pauli: PauliAxis): Image {
  const [x, z] = [clifford.charCodeAt(1) - 88, clifford.charCodeAt(3) - 88]; // 88 is the code of X
  if (pauli === 'X') return { axis: AXES[x], negative: clifford[0] === '-' };
  if (pauli === 'Z') return { axis: AXES[z], negative: clifford[2] === '-' };
  // A rotation keeps cross products, and Y is Z × X.
  return { axis: AXES[3 - x - z], negative: (clifford[0] !== clifford[2]) !== (x !== (z + 1) % 3) };
}

function multiplied(first: LocalClifford, second: LocalClifford): LocalClifford {
  const spelled = (pauli: PauliAxis): SignedAxis => {
    const halfway = imageOf(first, pauli);
    const { axis, negative } = imageOf(second, halfway.axis);
    return `${negative === halfway.negative ? '+' : '-'}${axis}`;
  };
  return `${spelled('X')}${spelled('Z')}` as LocalClifford; // the images of X and Z are on different axes
}

/** A shortest word of gates for each, found breadth first. */
const WORDS = new Map<LocalClifford, readonly CliffordName[]>([[cliffords.id, []]]);
for (const [known, word] of WORDS) {
  for (const name of ['h', 'z', 'x', 's', 'sdg', 'y', 'sx', 'sxdg'] as const) {
    const next = multiplied(known, cliffords[name]);
    if (!WORDS.has(next)) WORDS.set(next, Object.freeze([...word, name]));
  }
}

/** All 24 one-qubit Cliffords. */
export const localCliffords: readonly LocalClifford[] = Object.freeze([...WORDS.keys()]);

export const isLocalClifford = (text: unknown): text is LocalClifford => localCliffords.some((known) => known === text);

/** Gates that make the Clifford, in the order in which they run. */
export const gateNamesOf = (clifford: LocalClifford): readonly CliffordName[] => WORDS.get(clifford) ?? [];

/** A function on the 24 Cliffords that works out each value once. */
function tabulated<A>(valueOf: (clifford: LocalClifford) => A): (clifford: LocalClifford) => A {
  const table: Partial<Record<LocalClifford, A>> = {};
  return (clifford) => (table[clifford] ??= valueOf(clifford));
}

const productsOf = tabulated((first) => tabulated((second) => multiplied(first, second)));

/** `first`, and then `second`. */
export const andThen = (first: LocalClifford, second: LocalClifford): LocalClifford => productsOf(first)(second);

export const inverseOf: (clifford: LocalClifford) => LocalClifford = tabulated(
  (clifford) => localCliffords.find((other) => andThen(clifford, other) === cliffords.id) ?? clifford,
);

const planeAcross = (normal: PauliAxis): Plane => planes.find((plane) => axesOf[plane][2] === normal) ?? 'XY';

/** Where the Clifford takes a state. To measure in `b` after C is to measure in `turned(inverseOf(C), b)` before it. */
export function turned(clifford: LocalClifford, { plane, angle }: Basis): Basis {
  const [cos, sin, normal] = axesOf[plane].map((axis) => imageOf(clifford, axis));
  const target = planeAcross(normal.axis);
  const quarterTurns = ({ axis, negative }: Image): number => (axis === axesOf[target][0] ? 0 : 1) + (negative ? 2 : 0);
  const keepsSense = ((quarterTurns(sin) - quarterTurns(cos)) & 3) === 1;
  return basis(target, Angles.add(Angles.quarters(2 * quarterTurns(cos)), keepsSense ? angle : Angles.negate(angle)));
}
