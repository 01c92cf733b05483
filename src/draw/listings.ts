/** Diagrams and patterns in words: all that a terminal shows of them, and the captions of their pictures. */
import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import type { Basis } from '../pattern/basis.js';
import type { Command, Signal } from '../pattern/command.js';
import { gateNamesOf } from '../pattern/local-clifford.js';
import type { Pattern } from '../pattern/pattern.js';
import type { Diagram, Vertex } from '../zx/diagram.js';
import type { Scalar } from '../zx/scalar.js';
import { angleLabel } from './labels.js';
import { graphOf } from './pattern-graph.js';
import type { PatternGraph } from './pattern-graph.js';

const listed = (numbers: readonly number[]): string => numbers.join(' ') || 'none';

const endsOf = ({ inputs, outputs }: Diagram | Pattern): string =>
  `inputs ${listed(inputs)}; outputs ${listed(outputs)}`;

const phaseFactor = (angle: Angle): string => (Angles.isZero(angle) ? '1' : `e^(i(${angleLabel(angle)}))`);

/** No line for the scalar 1. */
export function scalarLines({ zero, power, phase, factors }: Scalar): string[] {
  const sums = factors.map((sum) => `(${sum.map(phaseFactor).join(' + ')})`);
  const size = power === 0 ? '1' : power === 1 ? '√2' : `√2^${power}`;
  const product = zero ? ['0'] : [size, phaseFactor(phase), ...sums].filter((factor) => factor !== '1');
  return product.length === 0 ? [] : [`scalar ${product.join(' · ')}`];
}

/** Nothing for the phase that goes without saying: π on an H-box, and 0 elsewhere. */
export const phaseLabel = ({ kind, phase }: Vertex): string =>
  Angles.equals(phase, Angles.quarters(kind === 'h-box' ? 4 : 0)) ? '' : angleLabel(phase);

const KINDS = { boundary: 'boundary', z: 'Z', x: 'X', 'h-box': 'H-box', 'w-input': 'W input', 'w-output': 'W output' };

export function vertexLabel(vertex: Vertex): string {
  const phase = phaseLabel(vertex);
  return phase === '' ? KINDS[vertex.kind] : `${KINDS[vertex.kind]}(${phase})`;
}

const wiresTo = (symbol: string, ends: readonly number[]): string =>
  ends.length === 0 ? '' : ` ${symbol} ${listed(ends)}`;

export const diagramListing = (diagram: Diagram): string[] => [
  endsOf(diagram),
  ...scalarLines(diagram.scalar),
  ...diagram.vertices.flatMap((vertex, v) =>
    vertex ? [`${v}: ${vertexLabel(vertex)}${wiresTo('──', vertex.plain)}${wiresTo('─H─', vertex.hadamard)}`] : [],
  ),
];

export const basisLabel = ({ plane, angle }: Basis): string => `${plane} ${angleLabel(angle)}`;

export const isPlus = ({ plane, angle }: Basis): boolean => plane === 'XY' && Angles.isZero(angle);

const parity = (domain: Signal): string => domain.map((node) => `s${node}`).join(' + ') || '0';

export function commandLabel(command: Command): string {
  switch (command.kind) {
    case 'N':
      return isPlus(command.state) ? `N(${command.node})` : `N(${command.node}) in ${basisLabel(command.state)}`;
    case 'E':
      return `E(${command.nodes.join()})`;
    case 'M': {
      const paulis = Object.entries({ X: command.s, Z: command.t }).filter(([, domain]) => domain.length > 0);
      const corrections = paulis.map(([pauli, domain]) => `, after ${pauli} if ${parity(domain)}`);
      return `M(${command.node}) in ${basisLabel(command.basis)}${corrections.join('')}`;
    }
    case 'C':
      return `C(${command.node}) ${gateNamesOf(command.clifford).join(' then ') || 'id'}`;
    default:
      return `${command.kind}(${command.node}) if ${parity(command.domain)}`;
  }
}

const FLOWS = { causal: 'causal flow', gflow: 'gflow', pauli: 'Pauli flow' };

/** The kind of flow, and its rounds of measurements with the outputs last. */
export function flowLabel({ flow, nodes }: PatternGraph): string {
  if (typeof flow === 'string') return flow;
  return `${FLOWS[flow.kind]}: ${flow.layers.map((layer) => listed(layer.map((place) => nodes[place]))).join(' < ')}`;
}

function correctionSets({ flow, nodes }: PatternGraph): string[] {
  const sets = (typeof flow === 'string' ? [] : flow.corrections).flatMap((set, place) =>
    set.length === 0 ? [] : [`${nodes[place]}→{${set.map((other) => nodes[other]).join(', ')}}`],
  );
  return sets.length === 0 ? [] : [`correction sets: ${sets.join(' ')}`];
}

/** A run of N and E commands shares a line. */
export function patternListing(pattern: Pattern): string[] {
  const graph = graphOf(pattern);
  const lines = [endsOf(pattern), flowLabel(graph), ...correctionSets(graph), ''];
  let building = false;
  for (const command of pattern.commands) {
    const builds = command.kind === 'N' || command.kind === 'E';
    if (builds && building) lines[lines.length - 1] += ` ${commandLabel(command)}`;
    else lines.push(commandLabel(command));
    building = builds;
  }
  return lines;
}
