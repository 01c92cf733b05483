/** The public names. Whatever is exported here is promised for good, and test/public-names.test.ts lists it. */

export { orThrow, ZxfoldError } from './failure.js';
export type { Failure } from './failure.js';

/** Exact, symbolic and float angles. */
export * as angles from './api/angles.js';
/** Dense complex matrices. A state is one column. */
export * as matrices from './api/matrices.js';
/** Fidelities, entropies, partial traces and predicates on matrices. */
export * as toolbox from './api/toolbox.js';
/** Modifiers, declared gates, and the operations that are no gates. */
export * as ops from './api/ops.js';
/** Building circuits from circuits, and walking and scheduling them. */
export * as circuits from './api/circuits.js';
/** Ready-made circuits. */
export * as library from './api/library.js';
/** Weighted sums of Pauli strings. */
export * as observables from './api/observables.js';
/** Sequences of values for symbols. */
export * as sweeps from './api/sweeps.js';
export { pi } from './math/angle.js';
export type { Angle, AngleLike, Bindings } from './math/angle.js';
export type { Complex } from './math/complex.js';
export type { Matrix } from './math/matrix.js';

export { circuit, isUnitary, tryCircuit } from './circuit/circuit.js';
export type { Circuit, InvalidCircuit, Shape } from './circuit/circuit.js';
export type { Costs } from './circuit/costs.js';
export { fromDag, toDag } from './circuit/dag.js';
export type { Dag, DagNode, NodeId } from './circuit/dag.js';
export { flatCosts as costs, flatLower as lower, flatten } from './synthesize/flatten.js';
export { gateNames } from './circuit/gate-table.js';
export type { GateName } from './circuit/gate-table.js';
export { gates } from './circuit/gates.js';
export { limits } from './circuit/limits.js';
export { barrier, gate, isPlainGate, measure, opaque, reset, when } from './circuit/operation.js';
export type { Annotation, Block, Body, Condition, Effect, Gate, Operation } from './circuit/operation.js';
export type { Register } from './circuit/register.js';
export { bind, symbolsOf } from './circuit/symbols.js';

export { drawSvg, drawTikz } from './draw/draw.js';
export type { SvgOptions, TikzOptions } from './draw/draw.js';
export { drawText } from './draw/text.js';
export type { TextOptions } from './draw/text.js';
export { parseCircuit, parseProgram } from './formats/detect.js';
export { parseJson } from './formats/json/circuit.js';
export { programToJson as toJson } from './formats/json/program.js';
export type { JsonError, JsonOptions } from './formats/json/envelope.js';
export type { Form, InForm, Program } from './formats/program.js';
export { parsePyzx } from './formats/pyzx/read.js';
export type { ParsePyzxOptions } from './formats/pyzx/read.js';
export { writePyzx } from './formats/pyzx/write.js';
export type { WritePyzxOptions } from './formats/pyzx/write.js';
export { parseQasm } from './formats/qasm2/read.js';
export type { ParseError, QasmOptions } from './formats/qasm2/read.js';
export { parseCirq } from './formats/cirq/read.js';
export { writeCirq } from './formats/cirq/write.js';
export { parseStim } from './formats/stim/read.js';
export { writeStim } from './formats/stim/write.js';
export { writeQasm } from './formats/qasm2/write.js';
export type { WriteError } from './formats/qasm2/write.js';
export { parseQasm3 } from './formats/qasm3/read.js';
export { writeQasm3 } from './formats/qasm3/write.js';
/** IBM's jobs, results and backends. */
export * as qobj from './api/qobj.js';
export { parseQobj } from './formats/qobj/read.js';
export type { QobjOptions } from './formats/qobj/read.js';
export { writeQobj } from './formats/qobj/write.js';
export { parseQc } from './formats/qc/read.js';
export { writeQc } from './formats/qc/write.js';
export { parseQuipper } from './formats/quipper/read.js';
export { writeQuipper } from './formats/quipper/write.js';
export { detectFormat } from './formats/recognize.js';
export { formatNames } from './formats/table.js';
export type { Format, ReadError } from './formats/table.js';
export { writeProgram } from './api/write-program.js';
export { decodeText } from './formats/text.js';

export { applyRule, begin, current, step, undo } from './rewrite/history.js';
export type { History } from './rewrite/history.js';
export { applies, matches } from './rewrite/matches.js';
export type { Located, Place } from './rewrite/matches.js';
export type { Pass, Rule, RuleDefinition } from './rewrite/rule.js';
export { rewrite, run } from './rewrite/run.js';
export type { Run, RunOptions, StopReason } from './rewrite/run.js';
export { bestOf, exhaust, firstOf, once, sequence, sweep, within } from './rewrite/strategy.js';
export type { Cost, Limits, Strategy } from './rewrite/strategy.js';
export { replay } from './rewrite/trace.js';
export type { Trace } from './rewrite/trace.js';
export type { Domain, Subject } from './rewrite/domain.js';
export { registry } from '../rules/registry.js';

/** Rules on circuits, and what it takes to write one. */
export * as rules from './api/rules.js';
export type { CircuitRule, CircuitStrategy, CircuitSubject } from './circuit/domain.js';
export type { CircuitEdit } from './circuit/edit.js';
export type { CircuitView } from './circuit/view.js';
export type { PlainData } from './circuit/plain-data.js';
export type { Barrier, Measure, Not, Opaque, Reset } from './circuit/kinds.js';

/** ZX diagrams and their rules. */
export * as zx from './api/zx.js';
export type { Diagram } from './zx/diagram.js';
export type { DiagramEdit } from './zx/edits.js';
export { extractWithAncillas } from './synthesize/extraction/ancillas.js';
export type { Dilation } from './synthesize/extraction/ancillas.js';
export { extractCircuit } from './synthesize/extraction/extract.js';
export type { ExtractOptions, ExtractionFailure } from './synthesize/extraction/extract.js';
export { circuitToDiagram as toDiagram } from '../rules/convert/convert.js';
export type { DiagramView, ZX } from './zx/view.js';

/** Open graphs and their flow. */
export * as graphs from './api/graphs.js';
/** Measurement patterns and their rules. */
export * as patterns from './api/patterns.js';
export type { Pattern } from './pattern/pattern.js';

/** Sums, derivatives and integrals of diagrams. */
export * as zxw from './api/zxw.js';
/** Planar ZW diagrams and their rules. */
export * as zw from './api/zw.js';

/** Matrices, Cliffords and parities as gates. */
export * as synthesis from './api/synthesis.js';

export { simulate } from './api/simulate.js';
export type { SimulateOptions } from './simulate/run/options.js';
export type { Simulation } from './simulate/run/result.js';
/** Sweeps, batches and jobs of simulations. */
export * as simulations from './api/simulations.js';
/** Operations that record the state inside a circuit. */
export * as probes from './simulate/run/probes.js';
/** Matrices that need not be unitary, for observables and channels. */
export * as operators from './api/operators.js';

/** The plain, slow simulator that judges everything else. */
export * as reference from './api/reference.js';

/** Sets of gates to decompose into. */
export * as bases from './api/bases.js';
/** Coupling maps, and placing and routing circuits on them. */
export * as devices from './api/devices.js';
export { decompose } from '../rules/decompose/bases/decompose.js';
export type { Decomposed, DecomposeOptions } from '../rules/decompose/bases/decompose.js';

/** Blind, verified delegation of a pattern to a server. */
export * as blind from './api/blind.js';

export { convert } from '../rules/convert/convert.js';
export { checkDeterminism } from './synthesize/patterns/determinism.js';
export type { NotDeterministic } from './synthesize/patterns/determinism.js';
export { diagramToGraph } from './synthesize/patterns/from-diagram.js';
export { graphToPattern } from './synthesize/patterns/from-graph.js';
export { patternToGraph } from './synthesize/patterns/to-graph.js';

export { optimizeProgram as optimize } from './optimize/programs.js';
export type { OptimizedProgram } from './optimize/programs.js';
export { optimizeAsync } from './optimize/optimize-async.js';
export type { AsyncOptions, Progress } from './optimize/optimize-async.js';
export type { Pool } from './optimize/search/drivers.js';
/** `optimize` in steps. */
export * as search from './api/search.js';
export { stats } from './optimize/stats.js';
export type { Stats } from './optimize/stats.js';
export type { Effort, Goal, Optimized, OptimizeOptions } from './optimize/optimize.js';

export { describeVerdict } from './verify/verdict.js';
export type { Bounds, Method, Verdict } from './verify/verdict.js';
export { verifyPrograms as verify } from './verify/forms/programs.js';
export type { Divergence } from './verify/divergence.js';
export type { Meaning, VerifyFailure, VerifyOptions } from './verify/verify.js';
export type { Witness } from './verify/witness.js';

export type { Certificate, Step as CertificateStep } from './certificate/certificate.js';
export { checkFlattened as checkCertificate } from './verify/certified.js';
export type { Certified, RefusedCertificate } from './certificate/check.js';
export { parseCertificate, writeCertificate } from './certificate/codec.js';
