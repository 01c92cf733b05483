import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { convert, reduceDiagram } from '../rules/convert/convert.js';
import { removePauliMeasurements, shiftSignals, standardize } from '../rules/pattern/pipelines.js';
import { orThrow } from '../src/failure.js';
import { parseProgram } from '../src/formats/detect.js';
import { programToJson } from '../src/formats/json/program.js';
import * as Complex from '../src/math/complex.js';
import * as Matrices from '../src/math/matrix.js';
import { optimizeProgram } from '../src/optimize/programs.js';
import { signal } from '../src/pattern/command.js';
import { pattern } from '../src/pattern/pattern.js';
import { patternBranch } from '../src/simulate/reference-pattern.js';
import { unitaryOf } from '../src/simulate/reference.js';
import { tensorOf } from '../src/simulate/tensor.js';
import { fixBranch } from '../src/synthesize/patterns/branch.js';
import { uncorrectedNodes } from '../src/synthesize/patterns/determinism.js';
import { diagramToGraph } from '../src/synthesize/patterns/from-diagram.js';
import { graphToPattern } from '../src/synthesize/patterns/from-graph.js';
import { patternToChannel } from '../src/synthesize/patterns/to-channel.js';
import { zeroBranchDiagram } from '../src/synthesize/patterns/to-diagram.js';
import { patternToGraph } from '../src/synthesize/patterns/to-graph.js';
import { verifyPrograms } from '../src/verify/forms/programs.js';
import {
  circuits,
  cliffordTCircuits,
  diagrams,
  graphsWithFlow,
  patterns,
  symbolicCircuits,
} from '../src/testing/index.js';
import { branchesOf, expectMultiple, mapOfGraph, measuredNodes } from './branches.js';

/** These are slow, so each takes a share, in percent, of the usual number of runs. */
const runs = (share) => ({ numRuns: Math.ceil((share * fc.readConfigureGlobal().numRuns) / 100) });
const to = (form, program) => orThrow(convert(form)(program));
const verdictOf = (a, b) => orThrow(verifyPrograms(a, b)).verdict;
const small = circuits({ gates: 'all', qubits: { max: 3 }, size: { max: 6 }, phase: true });
const tiny = circuits({
  gates: ['h', 'h', 't', 's', 'rz', 'rx', 'cx', 'cz'],
  qubits: { max: 2 },
  size: { max: 6 },
  phase: true,
});
const flowKinds = ['causal', 'gflow', 'pauli'];

const direction = (matrix) => Matrices.scale(matrix, Complex.of(1 / Matrices.norm(matrix)));
const isZero = (matrix) => Matrices.norm(matrix) < 1e-9;
const apart = (a, b) => Matrices.distanceUpToPhase(direction(a), direction(b));

function expectProportional(actual, expected) {
  expect(isZero(actual)).toBe(isZero(expected));
  if (!isZero(actual)) expect(apart(actual, expected)).toBeLessThan(1e-8);
}

/** The all-zero branch, the all-one branch, and the branch that the seed picks. */
const someBranches = (seed) => [() => 0, () => 1, (node) => (Math.imul(seed + node, 0x9e3779b1) >>> 17) & 1];

describe('circuits', () => {
  test("each branch of a circuit's pattern is its unitary, and as likely as any other", () => {
    fc.assert(
      fc.property(small, fc.nat(), (source, seed) => {
        const made = to('pattern', source);
        expect(pattern(made, made.commands)).toEqual(made);
        const weight = 2 ** (measuredNodes(made).length / 2);
        for (const branch of someBranches(seed)) expectMultiple(unitaryOf(source), patternBranch(made, branch), weight);
      }),
      runs(40),
    );
  });

  test('a circuit comes back from its pattern, however that is rewritten, and from its reduced diagram', () => {
    const rewrites = [(it) => it, standardize, (it) => shiftSignals(standardize(it)).pattern, removePauliMeasurements];
    fc.assert(
      fc.property(small, fc.constantFrom(...rewrites), (source, rewritten) => {
        const fromDiagram = to('pattern', reduceDiagram(to('diagram', source)));
        for (const made of [rewritten(to('pattern', source)), fromDiagram, to('pattern', to('diagram', source))]) {
          expectMultiple(unitaryOf(to('circuit', made)), unitaryOf(source));
        }
      }),
      runs(40),
    );
  });

  test('symbolic angles survive both round trips', () => {
    fc.assert(
      fc.property(symbolicCircuits({ gates: 'all', qubits: { max: 2 }, size: { max: 4 }, phase: true }), (source) => {
        const back = to('circuit', to('pattern', to('diagram', to('pattern', source))));
        expect(verdictOf(source, back)).toBe('equivalent');
      }),
      runs(15),
    );
  });
});

describe.each(flowKinds)('a graph with %s flow', (kind) => {
  test("gives a pattern whose every branch is the graph's map", () => {
    fc.assert(
      fc.property(graphsWithFlow({ flow: kind, outputs: { max: 2 }, nodes: { max: 6 } }), (graph) => {
        const made = orThrow(graphToPattern(graph));
        expect(uncorrectedNodes(made)).toEqual([]);
        const map = mapOfGraph(graph);
        for (const branch of branchesOf(made)) expectMultiple(patternBranch(made, branch), map);
        expectMultiple(mapOfGraph(patternToGraph(made)), map);
      }),
      runs(20),
    );
  });

  test('gives a circuit with no ancillas', () => {
    fc.assert(
      fc.property(graphsWithFlow({ flow: kind, square: true, nodes: { max: 8 } }), (graph) => {
        expectProportional(unitaryOf(to('circuit', orThrow(graphToPattern(graph)))), mapOfGraph(graph));
      }),
      runs(25),
    );
  });
});

describe('any pattern', () => {
  test('has the diagram and the open graph of each branch', () => {
    fc.assert(
      fc.property(patterns({ nodes: { max: 6 } }), fc.nat(), (source, seed) => {
        const branch = someBranches(seed)[2];
        const fixed = fixBranch(source, measuredNodes(source).filter(branch));
        const expected = patternBranch(source, branch);
        expectMultiple(tensorOf(zeroBranchDiagram(fixed)), expected, 2 ** (measuredNodes(source).length / 2));
        const graph = patternToGraph(fixed);
        if (graph.neighbours.length <= 9) expectProportional(mapOfGraph(graph), expected);
      }),
      runs(60),
    );
  });

  test('is called deterministic only if all its branches are one map', () => {
    let accepted = 0;
    fc.assert(
      fc.property(patterns({ nodes: { max: 4 } }), (source) => {
        if (uncorrectedNodes(source).length > 0) return;
        accepted += Number(measuredNodes(source).length > 0);
        const map = tensorOf(to('diagram', source));
        expect(Matrices.norm(map) ** 2).toBeCloseTo(2 ** source.inputs.length);
        const possible = branchesOf(source).map((branch) => patternBranch(source, branch));
        for (const branch of possible) if (!isZero(branch)) expectProportional(branch, map);
      }),
      runs(200),
    );
    expect(accepted).toBeGreaterThan(0);
  });
});

/** Adds one outcome to one domain, or takes it away. */
function mutated(source, choice) {
  const sites = source.commands.flatMap((command, index) => {
    const known = measuredNodes({ commands: source.commands.slice(0, index) });
    const fields = ['s', 't', 'domain'].filter((field) => field in command);
    return fields.flatMap((field) => known.map((node) => ({ index, field, node })));
  });
  if (sites.length === 0) return source;
  const { index, field, node } = sites[choice % sites.length];
  const command = source.commands[index];
  return pattern(source, source.commands.with(index, { ...command, [field]: signal([...command[field], node]) }));
}

describe('verify', () => {
  test('tells a pattern with a mutated domain from the circuit exactly when a branch differs', () => {
    const seen = new Set();
    fc.assert(
      fc.property(tiny, fc.boolean(), fc.nat(), (source, standard, choice) => {
        const right = to('pattern', source);
        fc.pre(measuredNodes(right).length > 0 && measuredNodes(right).length <= 5);
        const wrong = mutated(standard ? standardize(right) : right, choice);
        const distances = branchesOf(wrong).map((branch) => apart(patternBranch(wrong, branch), unitaryOf(source)));
        const worst = Math.max(...distances);
        fc.pre(worst < 1e-13 || worst > 1e-3);
        const result = orThrow(verifyPrograms(source, wrong));
        seen.add(result.verdict);
        expect(result.verdict).toBe(worst > 1e-3 ? 'different' : 'equivalent');
        expect(verdictOf(wrong, right)).toBe(result.verdict);
        const ones = result.witness?.branch;
        const named = ones && patternBranch(wrong, (node) => Number(ones.includes(node)));
        if (named) expect(apart(named, unitaryOf(source))).toBeGreaterThan(1e-9);
      }),
      runs(50),
    );
    expect(seen).toContain('different');
  });

  test("finds a deterministic pattern's channel equal to its circuit", () => {
    fc.assert(
      fc.property(graphsWithFlow({ flow: 'gflow', square: true, outputs: { max: 2 }, nodes: { max: 5 } }), (graph) => {
        const made = orThrow(graphToPattern(graph));
        const result = verifyPrograms(to('circuit', made), orThrow(patternToChannel(made)), { ancillas: true });
        expect(orThrow(result).verdict).toBe('equivalent');
      }),
      runs(20),
    );
  });

  test('never contradicts the tensors of two diagrams', () => {
    const turned = (source, choice) => {
      const spiders = source.vertices.flatMap((v, k) => (v?.kind === 'z' || v?.kind === 'x' ? k : []));
      const k = spiders[choice % spiders.length];
      if (k === undefined) return source;
      const kind = source.vertices[k].kind === 'z' ? 'x' : 'z';
      return { ...source, vertices: source.vertices.with(k, { ...source.vertices[k], kind }) };
    };
    const seen = new Set();
    fc.assert(
      fc.property(fc.oneof(diagrams(), diagrams({ hBoxes: true, wNodes: true })), fc.nat(), (source, choice) => {
        const other = turned(source, choice);
        const [a, b] = [source, other].map(tensorOf);
        const distance = isZero(a) || isZero(b) ? Number(isZero(a) !== isZero(b)) : apart(a, b);
        const verdict = verdictOf(source, other);
        seen.add(verdict);
        if (verdict === 'equivalent') expect(distance).toBeLessThan(1e-6);
        if (verdict === 'different') expect(distance).toBeGreaterThan(1e-10);
      }),
      runs(60),
    );
    expect([...seen]).toEqual(expect.arrayContaining(['equivalent', 'different']));
  });
});

test("a diagram's open graph has its map", () => {
  fc.assert(
    fc.property(diagrams(), (source) => {
      const graph = diagramToGraph(source);
      if (graph._tag === 'Left') expect(isZero(tensorOf(source))).toBe(true);
      else if (graph.right.neighbours.length <= 9) expectProportional(mapOfGraph(graph.right), tensorOf(source));
    }),
    runs(60),
  );
});

test('optimize keeps the form and the map, and is never worse on the goal', () => {
  const goals = [['t'], ['two-qubit', 'twoQubit'], ['gates'], ['depth']];
  const sources = cliffordTCircuits({ qubits: { max: 3 }, size: { max: 8 }, phase: true });
  fc.assert(
    fc.property(sources, fc.constantFrom('diagram', 'pattern'), fc.constantFrom(...goals), (source, form, names) => {
      const [goal, cost = goal] = names;
      const { value, before, after, verdict } = orThrow(optimizeProgram({ goal, effort: 'fast' })(to(form, source)));
      expect([value.kind, verdict.verdict]).toEqual([form, 'equivalent']);
      expect(after[cost]).toBeLessThanOrEqual(before[cost]);
      expectMultiple(tensorOf(to('diagram', value)), unitaryOf(source));
    }),
    runs(20),
  );
});

test('writing JSON and reading it gives the same diagram or pattern', () => {
  const symbolic = symbolicCircuits({ gates: 'all', size: { max: 5 }, phase: true });
  const converted = symbolic.chain((it) => fc.constantFrom(to('pattern', it), to('diagram', it)));
  fc.assert(
    fc.property(
      fc.oneof(
        patterns({ nodes: { max: 6 } }),
        diagrams(),
        diagrams().map((it) => reduceDiagram(it)),
        diagrams({ hBoxes: true, wNodes: true }),
        converted,
      ),
      (source) => {
        expect(orThrow(parseProgram(programToJson(source)))).toEqual(source);
      },
    ),
    runs(100),
  );
});
