import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { branchesOf, expectMultiple, measuredNodes } from '../../property-tests/branches.js';
import { convert, reduceDiagram } from '../../rules/convert/convert.js';
import { removePauliMeasurements, standardize } from '../../rules/pattern/pipelines.js';
import { circuit } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import { measure } from '../../src/circuit/operation.js';
import { orThrow } from '../../src/failure.js';
import { pi } from '../../src/math/angle.js';
import { optimizeProgram } from '../../src/optimize/programs.js';
import { basis } from '../../src/pattern/basis.js';
import { E, M, N, X } from '../../src/pattern/command.js';
import { findCausalFlow, findGflow } from '../../src/pattern/flow/find.js';
import { openGraph } from '../../src/pattern/graph/build.js';
import { pattern } from '../../src/pattern/pattern.js';
import { patternBranch } from '../../src/simulate/reference-pattern.js';
import { unitaryOf } from '../../src/simulate/reference.js';
import { graphToPattern } from '../../src/synthesize/patterns/from-graph.js';
import { patternToGraph } from '../../src/synthesize/patterns/to-graph.js';
import { verifyPrograms } from '../../src/verify/forms/programs.js';
import { diagram } from '../../src/zx/diagram.js';
import * as Scalars from '../../src/zx/scalar.js';
import { failure, read } from '../formats/reading.js';

const to = (form, program) => orThrow(convert(form)(program));
const verdictOf = (a, b, options = {}) => orThrow(verifyPrograms(a, b, options)).verdict;
const pitfall = (name) => read(readFileSync(new URL(`../pitfalls/${name}.qasm`, import.meta.url), 'utf8'));

function expectEveryBranch(made, source) {
  const weight = 2 ** (measuredNodes(made).length / 2);
  for (const branch of branchesOf(made)) expectMultiple(unitaryOf(source), patternBranch(made, branch), weight);
}

const hadamard = circuit(1, [gates.h(0)]);
const teleport = (...corrections) => pattern({ inputs: [0] }, [N(1), E(0, 1), M(0), ...corrections]);

/** One spider on a wire, or with other legs. */
const spider = (kind, phase, inputs, outputs) => {
  const ends = Array.from({ length: inputs + outputs }, (_, k) => k + 1);
  return diagram({
    vertices: [{ kind, phase }, ...ends.map(() => ({ kind: 'boundary' }))],
    wires: ends.map((end) => [0, end]),
    inputs: ends.slice(0, inputs),
    outputs: ends.slice(inputs),
  });
};

describe('pitfalls', () => {
  test("a reduced diagram's gadgets become YZ measurements, with gflow but no causal flow", () => {
    const source = pitfall('mbqc-gadget-needs-yz-plane');
    const made = to('pattern', reduceDiagram(to('diagram', source)));
    expect(made.commands.some(({ basis }) => basis?.plane === 'YZ')).toBe(true);
    const graph = patternToGraph(made);
    expect([findCausalFlow(graph)._tag, findGflow(graph)._tag]).toEqual(['None', 'Some']);
    for (const node of measuredNodes(made)) {
      const branch = patternBranch(made, (measured) => Number(measured <= node));
      expectMultiple(unitaryOf(source), branch, 2 ** (measuredNodes(made).length / 2));
    }
    expect(verdictOf(source, made)).toBe('equivalent');
  });

  test('signals pass through Pauli nodes in every branch, also once those are removed', () => {
    const source = pitfall('mbqc-signals-through-pauli-nodes');
    const made = to('pattern', source);
    for (const each of [made, standardize(made), removePauliMeasurements(made)]) {
      expectEveryBranch(each, source);
      expect(verdictOf(each, source)).toBe('equivalent');
    }
  });
});

describe('convert', () => {
  test('outputs stay in wire order through a cycle of swaps', () => {
    const source = circuit(3, [gates.t(0), gates.swap(0, 1), gates.swap(1, 2)]);
    expectEveryBranch(to('pattern', reduceDiagram(to('diagram', source))), source);
  });

  test('a circuit that measures has no pattern', () => {
    expect(failure(convert('pattern')(circuit({ qubits: 1, bits: 1 }, [measure(0, 0)]))).kind).toBe('not-unitary');
  });

  test('a pattern with a missing correction becomes neither a circuit nor a diagram, and is not optimized', () => {
    for (const step of [convert('circuit'), convert('diagram'), optimizeProgram()]) {
      expect(failure(step(teleport()))).toMatchObject({ kind: 'not-deterministic', nodes: [0] });
    }
  });

  test('a projection has no pattern and no circuit, and an isometry has only a pattern', () => {
    expect(failure(convert('pattern')(spider('z', 0, 2, 1))).kind).toBe('no-flow');
    expect(failure(convert('circuit')(spider('z', 0, 2, 2))).message).toContain('may not be unitary');
    expect(failure(convert('circuit')(spider('z', 0, 1, 2))).message).toContain('1 input and 2 outputs');
    expect(verdictOf(to('pattern', spider('z', 0, 1, 2)), spider('z', 0, 1, 2))).toBe('equivalent');
  });

  test('a flow that is given is checked', () => {
    const { graph } = orThrow(openGraph({ nodes: [0, 1], edges: [[0, 1]], inputs: [0], outputs: [1] }));
    const flow = { kind: 'causal', corrections: [[1], []], layers: [[0], [1]] };
    expect(orThrow(graphToPattern(graph, flow))).toEqual(teleport(X(1, [0])));
    expect(failure(graphToPattern(graph, { ...flow, corrections: [[], []] })).kind).toBe('invalid-flow');
  });
});

describe('verify', () => {
  test('names the branch in which a correction is missing', () => {
    expect(verdictOf(teleport(X(1, [0])), hadamard)).toBe('equivalent');
    expect(orThrow(verifyPrograms(teleport(), hadamard))).toMatchObject({
      verdict: 'different',
      witness: { branch: [0] },
    });
  });

  test('finds one missing correction among a thousand nodes', () => {
    const layers = Array.from({ length: 500 }, (_, k) => [
      gates.t(k % 9),
      gates.h(k % 9),
      gates.cx(k % 9, (k + 4) % 9),
    ]);
    const source = circuit(9, layers.flat());
    const made = to('pattern', source);
    const dropped = made.commands.findLastIndex(({ kind, node }) => kind === 'X' && node < 500);
    expect(verdictOf(source, made)).toBe('equivalent');
    expect(verdictOf(source, pattern(made, made.commands.toSpliced(dropped, 1)))).toBe('different');
  });

  test('a correction on an outcome that never occurs does no harm, and on a fair coin it does', () => {
    const flippedBy = (measured) => pattern({ inputs: [0] }, [N(1), M(1, measured), X(0, [1])]);
    expect(verdictOf(flippedBy(basis('XY')), circuit(1))).toBe('equivalent');
    expect(verdictOf(flippedBy(basis('XY', pi())), circuit(1, [gates.x(0)]))).toBe('equivalent');
    expect(verdictOf(flippedBy(basis('YZ')), circuit(1))).toBe('different');
  });

  test('two patterns that are not deterministic are compared as channels', () => {
    const dephasing = pattern({ inputs: [0] }, [N(1), E(0, 1), M(1, basis('XY', 0))]);
    expect(verdictOf(dephasing, pattern({ inputs: [0] }, [N(1), E(0, 1), M(1, basis('YZ'))]))).toBe('equivalent');
    expect(verdictOf(dephasing, teleport())).toBe('different');
  });

  test('bits that are discarded do not count against a pattern, and the others do', () => {
    // Measuring a copy of a qubit dephases it.
    const dephasing = pattern({ inputs: [0] }, [N(1), E(0, 1), M(1, basis('XY', 0))]);
    const bits = ['c', 'd'].map((name) => ({ name, size: 1 }));
    const reading = circuit({ qubits: 1, bits }, [measure(0, 1)]);
    const copying = circuit({ qubits: 2, bits }, [gates.cx(0, 1), measure(1, 1)]);
    expect([
      verdictOf(dephasing, reading, { ignoreRegisters: ['c'] }),
      verdictOf(dephasing, reading, { ignoreRegisters: ['d'] }),
      verdictOf(dephasing, copying, { ancillas: true }),
    ]).toEqual(['different', 'equivalent', 'equivalent']);
  });

  test('a pattern that prepares a state is a circuit run from zeros', () => {
    const state = pattern({}, [N(0, basis('XZ', 0.4))]);
    expect(failure(verifyPrograms(state, hadamard)).kind).toBe('different-widths');
    expect(verdictOf(state, circuit(1, [gates.ry(0.4, 0)]), { ancillas: 'all' })).toBe('equivalent');
    expect(verdictOf(state, hadamard, { ancillas: 'all' })).toBe('different');
  });

  test('diagrams that are not unitary are compared up to a non-zero scalar', () => {
    const merge = spider('z', 0.3, 2, 1);
    expect(verdictOf(merge, { ...merge, scalar: Scalars.of(5, pi(1, 4)) })).toBe('equivalent');
    expect(verdictOf(merge, { ...merge, scalar: Scalars.zero })).toBe('different');
    expect(verdictOf(merge, spider('z', 0.4, 2, 1))).toBe('different');
    expect(verdictOf(spider('z', 0, 2, 2), circuit(2))).toBe('different');
  });

  test('floats do not prove diagrams whose exact angles differ by very little', () => {
    expect(verdictOf(spider('z', pi(1, 2 ** 50), 2, 1), spider('z', 0, 2, 1))).toBe('unknown');
  });

  test('floats do not prove exact diagrams whose differences multiply into a tiny one', () => {
    // |0⟩ + (−i·tan(π/2048))^n·|1⟩
    const state = (n) => {
      const leaves = Array.from({ length: n }, () => ({ kind: 'x', phase: pi(1, 1024) }));
      const wires = [[0, 1], ...leaves.map((_, k) => [1, k + 2])];
      return diagram({ vertices: [{ kind: 'boundary' }, { kind: 'z' }, ...leaves], wires, outputs: [0] });
    };
    expect(verdictOf(state(4), state(5))).toBe('unknown');
    expect(verdictOf(state(4), state(4), { methods: ['dense'] })).toBe('equivalent');
  });

  test('an input or output that only one side has must be named', () => {
    const [prepare, discard] = [pattern({}, [N(0, basis('XZ'))]), pattern({ inputs: [0] }, [M(0)])];
    for (const options of [{ ancillas: true }, { ancillas: [0] }, { ignoreOutputs: [] }, { ignoreOutputs: [0] }])
      expect(failure(verifyPrograms(prepare, discard, options)).kind).toBe('different-widths');
    expect(failure(verifyPrograms(discard, circuit(1), { ancillas: 'all' })).kind).toBe('different-widths');
    expect(verdictOf(discard, hadamard, { ignoreOutputs: [0] })).toBe('equivalent');
    const keepFirst = pattern({ inputs: [0, 1] }, [M(1)]);
    const swapped = { ignoreOutputs: [0], permutation: [1, 0] };
    expect(verdictOf(circuit(2, [gates.swap(0, 1)]), keepFirst, swapped)).toBe('equivalent');
  });

  test('a two-legged H-box is a Hadamard', () => {
    expect(verdictOf(spider('h-box', pi(), 1, 1), hadamard)).toBe('equivalent');
  });

  test("a diagram's global phase counts on request, and a pattern has none", () => {
    const [exactPhase, t] = [true, circuit(1, [gates.t(0)])];
    expect(verdictOf(spider('z', pi(1, 4), 1, 1), t, { exactPhase })).toBe('equivalent');
    expect(verdictOf(spider('z', pi(1, 4), 1, 1), circuit(1, [gates.rz(pi(1, 4), 0)]), { exactPhase })).toBe(
      'different',
    );
    expect(failure(verifyPrograms(to('pattern', t), t, { exactPhase })).kind).toBe('invalid-option');
  });
});
