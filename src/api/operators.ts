export { custom, diagonal, lowering, observable, projector, raising } from '../simulate/run/operators.js';
