import * as E from 'fp-ts/lib/Either.js';
import type { Format, Reader, Writer } from './table.js';

interface Loaders<F extends Format> {
  readonly reader: () => Promise<Reader>;
  readonly writer: () => Promise<Writer<F>>;
}

/** The same functions as in codecs.ts, loaded one at a time, since a run needs only one or two. */
export const loaders: { readonly [F in Format]: Loaders<F> } = {
  qasm2: {
    reader: async () => (await import('./qasm2/read.js')).parseQasm,
    writer: async () => (await import('./qasm2/write.js')).writeQasm,
  },
  qasm3: {
    reader: async () => (await import('./qasm3/read.js')).parseQasm3,
    writer: async () => (await import('./qasm3/write.js')).writeQasm3,
  },
  qc: {
    reader: async () => (await import('./qc/read.js')).parseQc,
    writer: async () => (await import('./qc/write.js')).writeQc,
  },
  quipper: {
    reader: async () => (await import('./quipper/read.js')).parseQuipper,
    writer: async () => (await import('./quipper/write.js')).writeQuipper,
  },
  stim: {
    reader: async () => (await import('./stim/read.js')).parseStim,
    writer: async () => (await import('./stim/write.js')).writeStim,
  },
  cirq: {
    reader: async () => (await import('./cirq/read.js')).parseCirq,
    writer: async () => (await import('./cirq/write.js')).writeCirq,
  },
  qobj: {
    reader: async () => (await import('./qobj/read.js')).parseQobj,
    writer: async () => (await import('./qobj/write.js')).writeQobj,
  },
  pyzx: {
    reader: async () => (await import('./pyzx/read.js')).parsePyzx,
    writer: async () => (await import('./pyzx/write.js')).writePyzx,
  },
  json: {
    reader: async () => (await import('./json/program.js')).parseProgramJson,
    writer: async () => {
      const { programToJson } = await import('./json/program.js');
      return (program) => E.right(programToJson(program));
    },
  },
};
