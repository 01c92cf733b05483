import type { Circuit } from '../../circuit/circuit.js';
import { circuitPass } from '../../circuit/domain.js';
import type { CircuitStrategy } from '../../circuit/domain.js';
import { run } from '../../rewrite/run.js';

/** Runs `first`, and then `second`. It takes no step unless `first` changes something, and the change `pays`. */
export const andThen = (
  first: CircuitStrategy,
  second: CircuitStrategy,
  pays: (before: Circuit, after: Circuit) => boolean = () => true,
): CircuitStrategy =>
  circuitPass('and-then', (circuit, record) => {
    const options = { steps: Infinity, trace: record !== undefined };
    const middle = run(first, options)(circuit);
    if (middle.value === circuit || !pays(circuit, middle.value)) return circuit;
    const { value, trace } = run(second, options)(middle.value);
    const resume = { kind: 'value', name: 'resume', value: middle.value } as const;
    record?.({ site: 0, value: circuit, trace: [...middle.trace, resume, ...trace] });
    return value;
  });
