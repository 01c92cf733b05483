/** Where a state's amplitudes are kept, and how kernels get at them. */
import { Workspace } from './workspace.js';

export type Precision = 'double' | 'single';

/** Amplitudes by index, each as its real and then its imaginary part. */
export type Amplitudes = Float64Array | Float32Array;

export interface Storage {
  /** Valid until the next `within`. */
  view(): Amplitudes;
  /** Lets `work` change the amplitudes in a workspace. */
  within(work: (workspace: Workspace) => void): void;
  release(): void;
}

/** WebAssembly addresses 4 GiB, which has to hold more than the state, and states come in powers of two. */
export const MOST_BYTES = 2 ** 31;

/** A memory of its own takes a state longer to get than copying this much does. */
const SMALL_BYTES = 2 ** 19;

export const bytesOfState = (qubits: number, precision: Precision): number =>
  2 ** qubits * (precision === 'double' ? 16 : 8);

const viewOf = (precision: Precision, buffer: ArrayBufferLike, start: number, bytes: number): Amplitudes =>
  precision === 'double' ? new Float64Array(buffer, start, bytes / 8) : new Float32Array(buffer, start, bytes / 4);

/** The one workspace that all small states visit. */
let common: Workspace | undefined;

function smallStorage(bytes: number, precision: Precision): Storage {
  const own = precision === 'double' ? new Float64Array(bytes / 8) : new Float32Array(bytes / 4);
  const visiting = ({ memory, state }: Workspace): Amplitudes => viewOf(precision, memory.buffer, state, bytes);
  return {
    view: () => own,
    within: (work) => {
      common ??= new Workspace(SMALL_BYTES, 1);
      visiting(common).set(own);
      work(common);
      own.set(visiting(common));
    },
    release: () => {},
  };
}

/** Workspaces that were released: the next state of their size may have one, unless the collector comes first. */
let spares: WeakRef<Workspace>[] = [];

const MOST_SPARES = 3;

function largeStorage(bytes: number, precision: Precision, threads: number): Storage {
  const fitting = spares.filter((spare) => spare.deref()?.bytes === bytes && spare.deref()?.threads === threads);
  const spare = fitting.pop()?.deref();
  spares = fitting;
  let own: Workspace | undefined = spare ?? new Workspace(bytes, threads);
  const held = (): Workspace => {
    if (!own) throw new Error('a state vector was used after its release');
    return own;
  };
  const view = (): Amplitudes => viewOf(precision, held().memory.buffer, held().state, bytes);
  if (spare) view().fill(0);
  return {
    view,
    within: (work) => work(held()),
    release: () => {
      if (own && spares.length < MOST_SPARES) spares.push(new WeakRef(own));
      own = undefined;
    },
  };
}

/** Room for a state, filled with zeros. */
export const storageFor = (bytes: number, precision: Precision, threads: number): Storage =>
  bytes <= SMALL_BYTES && threads === 1 ? smallStorage(bytes, precision) : largeStorage(bytes, precision, threads);
