export {
  basisState,
  branches,
  channelDistance,
  channelOf,
  matrixOf,
  stateOf,
  unitaryOf,
} from '../simulate/reference.js';
export type { Branch } from '../simulate/reference.js';
export { tensorOf } from '../simulate/tensor.js';
