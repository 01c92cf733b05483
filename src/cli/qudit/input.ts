import { orThrow } from '../../failure.js';
import type { QuditCircuit } from '../../qudit/circuit/operation.js';
import { parseJson } from '../../qudit/json.js';
import type { InputText } from '../subjects.js';

export const circuitIn = ({ file, source }: InputText): QuditCircuit => orThrow(parseJson(source, { file }));
