/** The WebAssembly memory that kernels work in: a tile for each thread, a state, and a program. */
import { ZxfoldError } from '../../failure.js';
import { base64 } from '../../math/simd/compiled/amplitudes.js';
import { kernel } from '../../math/simd/kernel.js';
import type { Memory } from '../../math/simd/kernel.js';

declare const WebAssembly: {
  Memory: new (limits: { initial: number; maximum: number; shared: boolean }) => Memory;
};

export interface Kernel {
  readonly applyToTile: (program: number, index: number, tile: number) => void;
}

const PAGE = 2 ** 16;

const MOST_PROGRAM_BYTES = 2 ** 30;

/** The most qubits of a tile, and so of a matrix. */
export const WIDEST_TILE = 13;

/** A tile, and the tables that kernels make beside it. */
const TILE_BYTES = 2 * 32 * 2 ** WIDEST_TILE + PAGE;

/** Shared memory cannot be imported as private or the reverse, and one flag of the import is all that differs. */
export const sharedKernel = (): string => btoa(atob(base64).replace('\x06memory\x02\x01', '\x06memory\x02\x03'));

const privateInstance = kernel<Kernel>(base64);
let sharedInstance: typeof privateInstance | undefined;

function allocating<A>(bytes: number, allocate: () => A): A {
  try {
    return allocate();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const message = `there is no room for the ${Math.ceil(bytes / 2 ** 20)} MiB that this state vector needs`;
    throw new ZxfoldError({ kind: 'cannot-simulate', message });
  }
}

export class Workspace {
  readonly memory: Memory;
  readonly kernel: Kernel;
  readonly state: number;
  readonly program: number;
  /** The collector does not count shared memory, so it would let states pile up. It counts this, which is never touched. */
  readonly ballast?: ArrayBuffer;

  constructor(
    readonly bytes: number,
    readonly threads: number,
  ) {
    const shared = threads > 1;
    this.state = this.tile(threads);
    this.program = this.state + bytes;
    const initial = Math.ceil(this.program / PAGE) + 16;
    const maximum = initial + MOST_PROGRAM_BYTES / PAGE;
    this.memory = allocating(bytes, () => new WebAssembly.Memory({ initial, maximum, shared }));
    if (shared) this.ballast = allocating(bytes, () => new ArrayBuffer(Math.min(bytes, 2 ** 30)));
    const instance = shared ? (sharedInstance ??= kernel<Kernel>(sharedKernel())) : privateInstance;
    this.kernel = instance({ env: { memory: this.memory } });
  }

  tile(thread: number): number {
    return thread * TILE_BYTES;
  }

  /** The memory, grown to hold `end` bytes. Growing ends earlier views of it. */
  reaching(end: number): ArrayBufferLike {
    const missing = end - this.memory.buffer.byteLength;
    if (missing > 0) allocating(end, () => this.memory.grow(Math.ceil(missing / PAGE)));
    return this.memory.buffer;
  }
}
