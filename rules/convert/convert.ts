/** Conversions among the three forms. Those that start from a diagram reduce it if it will not do as it is. */
import * as E from 'fp-ts/lib/Either.js';
import type { Circuit } from '../../src/circuit/circuit.js';
import { counted } from '../../src/failure.js';
import type { Failure } from '../../src/failure.js';
import { forms } from '../../src/formats/program.js';
import type { Form, InForm, Program } from '../../src/formats/program.js';
import type { Pattern } from '../../src/pattern/pattern.js';
import { rewrite } from '../../src/rewrite/run.js';
import { sequence } from '../../src/rewrite/strategy.js';
import { extractCircuit } from '../../src/synthesize/extraction/extract.js';
import type { ExtractOptions } from '../../src/synthesize/extraction/extract.js';
import { flatUnitary } from '../../src/synthesize/flatten.js';
import { circuitToPattern } from '../../src/synthesize/patterns/from-circuit.js';
import { diagramToGraph } from '../../src/synthesize/patterns/from-diagram.js';
import { graphToPattern } from '../../src/synthesize/patterns/from-graph.js';
import { patternToDiagram } from '../../src/synthesize/patterns/to-diagram.js';
import { beyondZx } from '../../src/zx/diagram.js';
import type { Diagram } from '../../src/zx/diagram.js';
import { toDiagram } from '../../src/zx/from-circuit.js';
import { fullReduce } from '../zx/pipelines.js';
import { toSpiders } from '../zxw/pipelines.js';

/** The same map, with H-boxes and W nodes made into spiders, and as few spiders as the rules can leave. */
export const reduceDiagram = (diagram: Diagram, seconds?: number): Diagram =>
  rewrite(beyondZx(diagram) ? sequence(toSpiders, fullReduce) : fullReduce, { seconds })(diagram);

function asItIsOrReduced<A>(
  diagram: Diagram,
  attempt: (diagram: Diagram) => E.Either<Failure, A>,
  seconds?: number,
): E.Either<Failure, A> {
  return E.orElse(() => attempt(reduceDiagram(diagram, seconds)))(attempt(diagram));
}

function notSquare({ kind, inputs, outputs }: Diagram | Pattern): E.Either<Failure, never> | undefined {
  if (inputs.length === outputs.length) return undefined;
  const shape = `${counted(inputs.length, 'input')} and ${counted(outputs.length, 'output')}`;
  return E.left({ kind: 'not-unitary', message: `the ${kind} is not unitary: it has ${shape}` });
}

/** The diagram with exactly the circuit's matrix. Barriers and annotations are dropped. */
export const circuitToDiagram = (circuit: Circuit): E.Either<Failure<'not-unitary' | 'cannot-flatten'>, Diagram> =>
  E.flatMap(flatUnitary(circuit, 'diagram'), toDiagram);

/** A circuit with no ancillas. Its matrix is the diagram's, global phase included, by default up to a positive factor. */
export function diagramToCircuit(
  diagram: Diagram,
  { upToScalar = true, seconds }: ExtractOptions & { readonly seconds?: number } = {},
): E.Either<Failure, Circuit> {
  const extracted = notSquare(diagram) ?? asItIsOrReduced(diagram, (it) => extractCircuit(it, { upToScalar }), seconds);
  if (E.isRight(extracted) || extracted.left.kind !== 'no-gflow') return extracted;
  const message =
    'the diagram has no gflow even when fully reduced, so no circuit can be extracted; it may not be unitary';
  return E.left({ kind: 'no-gflow', message });
}

/** A deterministic pattern with the diagram's map, up to a non-zero scalar. Phase gadgets become YZ measurements. */
const diagramToPattern = (diagram: Diagram): E.Either<Failure, Pattern> =>
  asItIsOrReduced(diagram, (it) => E.flatMap(diagramToGraph(it), (graph) => graphToPattern(graph)));

/** A circuit with no ancillas, whose unitary is every branch of the pattern up to a phase. */
export const patternToCircuit = (pattern: Pattern, seconds?: number): E.Either<Failure, Circuit> =>
  notSquare(pattern) ?? E.flatMap(patternToDiagram(pattern), (diagram) => diagramToCircuit(diagram, { seconds }));

function inForm(form: Form, program: Program): E.Either<Failure, Program> {
  if (program.kind === form) return E.right(program);
  switch (program.kind) {
    case 'circuit':
      return form === 'diagram' ? circuitToDiagram(program) : circuitToPattern(program);
    case 'diagram':
      return form === 'circuit' ? diagramToCircuit(program) : diagramToPattern(program);
    case 'pattern':
      return form === 'circuit' ? patternToCircuit(program) : patternToDiagram(program);
  }
}

/** The same computation as a circuit, a diagram or a pattern, with its inputs and outputs in the same order. */
export const convert =
  <F extends Form>(form: F) =>
  (program: Program): E.Either<Failure, InForm<F>> =>
    forms.includes(form)
      ? (inForm(form, program) as E.Either<Failure, InForm<F>>) // Each case gives the form that is asked for.
      : E.left({ kind: 'invalid-option', message: `${form} is not a form: choose from ${forms.join(', ')}` });
