/** Photonic circuits in and out of files. */
import { readCircuit, writerOf } from '../../jobs/photonic/files.js';
import type { InputText } from '../../jobs/source-file.js';
import type { Bindings } from '../../math/angle.js';
import { isStandardOutput, outputFile } from '../../node/output.js';
import { onDisk } from '../../node/read-file.js';
import type { PhotonicCircuit } from '../../photonic/circuit/operation.js';

export const circuitIn = (input: InputText, values?: Bindings): PhotonicCircuit => readCircuit(onDisk(input), values);

/** Checks the format and the file now. The function returns the text, unless that went to the file. */
export function writerTo(output: string, format: string): (circuit: PhotonicCircuit) => string | undefined {
  const write = writerOf(format);
  const save = isStandardOutput(output) ? undefined : outputFile(output);
  return (circuit) => {
    const text = write(circuit);
    save?.(text);
    return save ? undefined : text;
  };
}
