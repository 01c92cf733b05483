import * as E from 'fp-ts/lib/Either.js';
import { parseProgramJson, programToJson } from './json/program.js';
import { parseCirq } from './cirq/read.js';
import { writeCirq } from './cirq/write.js';
import { parsePyzx } from './pyzx/read.js';
import { writePyzx } from './pyzx/write.js';
import { parseQasm } from './qasm2/read.js';
import { writeQasm } from './qasm2/write.js';
import { parseQasm3 } from './qasm3/read.js';
import { writeQasm3 } from './qasm3/write.js';
import { parseQc } from './qc/read.js';
import { writeQc } from './qc/write.js';
import { parseQobj } from './qobj/read.js';
import { writeQobj } from './qobj/write.js';
import { parseQuipper } from './quipper/read.js';
import { writeQuipper } from './quipper/write.js';
import { parseStim } from './stim/read.js';
import { writeStim } from './stim/write.js';
import type { Format, Reader, Writer } from './table.js';

/** The reader and the writer of each format in the table. */
export const codecs: { readonly [F in Format]: { readonly read: Reader; readonly write: Writer<F> } } = {
  qasm2: { read: parseQasm, write: writeQasm },
  qasm3: { read: parseQasm3, write: writeQasm3 },
  qc: { read: parseQc, write: writeQc },
  quipper: { read: parseQuipper, write: writeQuipper },
  stim: { read: parseStim, write: writeStim },
  cirq: { read: parseCirq, write: writeCirq },
  qobj: { read: parseQobj, write: writeQobj },
  pyzx: { read: parsePyzx, write: writePyzx },
  json: { read: parseProgramJson, write: (program) => E.right(programToJson(program)) },
};
