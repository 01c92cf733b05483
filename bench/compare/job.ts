// node optimize-job.js TOOL: our side of what optimize_peers.py does for the peers.
import { writeFileSync } from 'node:fs';
import { fullReduce } from '../../rules/zx/pipelines.js';
import type { Circuit } from '../../src/circuit/circuit.js';
import { orThrow } from '../../src/failure.js';
import { parseQasm } from '../../src/formats/qasm2/read.js';
import { writeQasm } from '../../src/formats/qasm2/write.js';
import { optimize } from '../../src/optimize/optimize.js';
import { rewrite } from '../../src/rewrite/run.js';
import type { Verdict } from '../../src/verify/verdict.js';
import { extractCircuit } from '../../src/synthesize/extraction/extract.js';
import { toFusedDiagram } from '../../src/zx/fused.js';
import { loadCircuit } from '../harness/circuit-files.js';
import { serve } from '../harness/job.js';

const tools: Record<string, (circuit: Circuit) => { circuit: Circuit; verdict?: Verdict }> = {
  zxfold: (circuit) => orThrow(optimize({})(circuit)),
  'zxfold-two-qubit': (circuit) => orThrow(optimize({ goal: 'two-qubit' })(circuit)),
  'zxfold-fast': (circuit) => orThrow(optimize({ effort: 'fast', verify: false })(circuit)),
  'zxfold-zx': (circuit) => ({
    circuit: orThrow(extractCircuit(rewrite(fullReduce)(orThrow(toFusedDiagram(circuit))))),
  }),
};
const tool = tools[process.argv[2]];

await serve(async ({ input, output, warmUp }: { input: string; output: string; warmUp: string; runs: number }) => {
  tool(orThrow(parseQasm(warmUp)));
  const circuit = await loadCircuit(input);
  return {
    work: () => tool(circuit),
    save(result) {
      writeFileSync(output, orThrow(writeQasm(result.circuit)));
      return result.verdict?.verdict;
    },
  };
});
