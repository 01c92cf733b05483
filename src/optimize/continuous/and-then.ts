import { circuitPass } from '../../circuit/domain.js';
import type { CircuitStrategy } from '../../circuit/domain.js';
import { run } from '../../rewrite/run.js';

/** Runs `first`, and then `second` only if `first` changed something. */
export const andThen = (first: CircuitStrategy, second: CircuitStrategy): CircuitStrategy =>
  circuitPass('and-then', (circuit, record) => {
    const options = { steps: Infinity, trace: record !== undefined };
    const middle = run(first, options)(circuit);
    if (middle.value === circuit) return circuit;
    const { value, trace } = run(second, options)(middle.value);
    const resume = { kind: 'value', name: 'resume', value: middle.value } as const;
    record?.({ site: 0, value: circuit, trace: [...middle.trace, resume, ...trace] });
    return value;
  });
