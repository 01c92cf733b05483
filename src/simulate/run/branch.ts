import type { State } from './engine.js';

export interface Branch {
  readonly state: State;
  memory: bigint;
  /** The global phase so far. */
  radians: number;
  /** Its probability or, in a sampled run, its share of the shots. */
  weight: number;
  /** The numbers of the shots that came this way. An exact run has none. */
  shots?: Uint32Array;
}
