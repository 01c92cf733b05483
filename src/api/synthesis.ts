export type { EulerAngles, EulerBasis } from '../synthesize/euler.js';
export {
  cosineSine,
  diagonal,
  euler,
  eulerAngles,
  kak,
  multiplexedRotation,
  randomUnitary,
  unitary,
  upToDiagonal,
} from '../synthesize/unitary/checked.js';
export type { CosineSine } from '../synthesize/unitary/cosine-sine.js';
export type { MatrixLike, SynthesisFailure } from '../synthesize/unitary/input.js';
export type { Kak, WeylCoordinates } from '../synthesize/unitary/kak.js';
export { approximate, approximateRz, solovayKitaev, solovayKitaevWord } from '../synthesize/approximate/circuits.js';
export type { ApproximationFailure } from '../synthesize/approximate/failure.js';
export type { Word } from '../synthesize/approximate/solovay-kitaev.js';
export { synthesizeControlled as controlled } from '../synthesize/controlled/checked.js';
export type { ControlOptions } from '../synthesize/controlled/checked.js';
export {
  pauliImages,
  synthesizeClifford as clifford,
  synthesizeCnots as cnots,
} from '../synthesize/stabilizer-circuits.js';
export type { InvalidTableau, NotClifford, PauliImages } from '../synthesize/stabilizer-circuits.js';
export type { Axis } from '../circuit/gate-definition.js';
