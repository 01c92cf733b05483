export { bindEach, points, product, range, zip } from '../circuit/build/sweep.js';
export type { Point, Sweep } from '../circuit/build/sweep.js';
