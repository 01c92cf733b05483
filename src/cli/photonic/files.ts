/** Photonic circuits in and out of files. */
import { extname } from 'node:path';
import { orThrow } from '../../failure.js';
import type { Bindings } from '../../math/angle.js';
import type { PhotonicCircuit } from '../../photonic/circuit/operation.js';
import { parseBlackbird } from '../../photonic/formats/blackbird/read.js';
import { writeBlackbird } from '../../photonic/formats/blackbird/write.js';
import { parseJson, toJson } from '../../photonic/formats/json.js';
import { includeBeside } from '../input.js';
import { formatsOfName } from '../../jobs/output-format.js';
import { isStandardOutput, outputFile } from '../../node/output.js';
import { usage } from '../subjects.js';
import type { InputText } from '../subjects.js';

export const formatOf = ({ source }: InputText): string => (/^\s*\{/.test(source) ? 'json' : 'blackbird');

export const circuitIn = (input: InputText, values?: Bindings): PhotonicCircuit =>
  orThrow(
    formatOf(input) === 'json'
      ? parseJson(input.source, input)
      : parseBlackbird(input.source, { file: input.file, include: includeBeside, values }),
  );

/** The format that the name of an output asks for, if any. */
export const formatOfName = (path: string): string | undefined =>
  ({ '.xbb': 'blackbird', '.json': 'json' })[extname(path).toLowerCase()] ?? formatsOfName(path).at(0);

/** Checks the format and the file now. The function returns the text, unless that went to the file. */
export function writerTo(output: string, format: string): (circuit: PhotonicCircuit) => string | undefined {
  if (format !== 'json' && format !== 'blackbird')
    usage(`a photonic circuit is written as blackbird or json, not as ${format}`);
  const save = isStandardOutput(output) ? undefined : outputFile(output);
  return (circuit) => {
    const text = format === 'json' ? toJson(circuit) : orThrow(writeBlackbird(circuit));
    save?.(text);
    return save ? undefined : text;
  };
}
