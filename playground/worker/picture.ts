import { drawSvg, stats, zx } from '../../src/index.js';
import type { Circuit, Diagram, Program, SvgOptions } from '../../src/index.js';
import type { Picture, Shown } from '../protocol.js';

/** The page lays a drawing out on its own thread, so these bound how long it can stall. */
const MOST = { operations: 800, qubits: 128, vertices: 1500, wires: 4000, commands: 1500, characters: 1_000_000 };

const tooLarge = (size: string): Picture => ({ note: `Too large to draw here: ${size}.` });

const count = (n: number): string => n.toLocaleString('en');

const bounded = (svg: string, note?: string): Picture =>
  svg.length > MOST.characters ? tooLarge(`${count(svg.length)} characters of SVG`) : { svg, note };

function circuitPicture(circuit: Circuit, options: SvgOptions): Picture {
  const { qubits, operations } = circuit;
  if (qubits > MOST.qubits) return tooLarge(`${count(qubits)} qubits`);
  if (operations.length <= MOST.operations) return bounded(drawSvg(circuit, options));
  const note = `The first ${count(MOST.operations)} of ${count(operations.length)} operations.`;
  return bounded(drawSvg({ ...circuit, operations: operations.slice(0, MOST.operations) }, options), note);
}

export function diagramPicture(diagram: Diagram, highlight: readonly number[] = []): Picture {
  const [vertices, wires] = [diagram.vertices.filter(Boolean).length, zx.wiresOf(diagram).length];
  return vertices > MOST.vertices || wires > MOST.wires
    ? tooLarge(`${count(vertices)} vertices and ${count(wires)} wires`)
    : bounded(drawSvg(diagram, { highlight }));
}

export function pictureOf(program: Program, options: SvgOptions): Picture {
  switch (program.kind) {
    case 'circuit':
      return circuitPicture(program, options);
    case 'diagram':
      return diagramPicture(program);
    case 'pattern':
      return program.commands.length > MOST.commands
        ? tooLarge(`${count(program.commands.length)} commands`)
        : bounded(drawSvg(program));
  }
}

export const shown = (program: Program, options: SvgOptions, costs = stats(program)): Shown => ({
  picture: pictureOf(program, options),
  costs,
});
