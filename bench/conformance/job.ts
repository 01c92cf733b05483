import { orThrow } from '../../src/failure.js';
import { parseQasm } from '../../src/formats/qasm2/read.js';
import { writeQasm } from '../../src/formats/qasm2/write.js';
import { optimize } from '../../src/optimize/optimize.js';
import type { OptimizeOptions } from '../../src/optimize/options.js';
import { loadCircuit } from '../harness/circuit-files.js';
import { serve } from '../harness/job.js';
import { outputDistance } from './output-distance.js';

interface Request {
  path: string;
  options: OptimizeOptions;
  mostQubits: number;
  runs?: number;
}

async function check({ path, options, mostQubits }: Request) {
  const input = await loadCircuit(path);
  const simulated = input.qubits <= mostQubits && input.operations.every(({ kind }) => kind !== 'opaque');
  return () => {
    const { circuit, ...figures } = orThrow(optimize(options)(input));
    // What a user gets is the text, so that is what is judged.
    const output = orThrow(parseQasm(orThrow(writeQasm(circuit))));
    return { ...figures, distance: simulated ? outputDistance(input, output) : undefined };
  };
}

export type Checked = ReturnType<Awaited<ReturnType<typeof check>>>;

await serve(async (request: Request) => ({ work: await check(request), save: (checked) => checked }));
