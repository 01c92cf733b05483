/** Stim numbers results by when they are measured, so measurements are put in the order of their bits where that can be done. */
import { axisOf, bitsOf, bitsWrittenBy, qubitsOf } from '../../circuit/operation.js';
import type { Piece } from './lowering.js';

/** The bit for which the piece makes an entry in the record. */
export function measuredBit({ operation }: Piece): number | undefined {
  if (operation.kind === 'measure') return operation.bit;
  const heralds = operation.kind === 'effect' && operation.name.startsWith('stim:HERALDED_');
  return heralds || operation.kind === 'block' ? operation.bits[0] : undefined;
}

/**
 * For each piece, those that it has to follow. Annotations and Stim's own effects share a further wire. A measurement is
 * free among the gates that are diagonal on its qubit, since a scheduler may have moved it through those.
 */
function predecessorsOf(pieces: readonly Piece[], width: number): number[][] {
  const last = new Map<number, number>();
  // By qubit: the last piece that is not diagonal there, and the measurements since.
  const runs = new Map<number, { start: number[]; measurements: number[] }>();
  return pieces.map(({ operation }, index) => {
    const ordered = operation.kind === 'annotation' || (operation.kind === 'effect' && operation.bits.length === 0);
    const qubits = qubitsOf(operation, width);
    const wires = [
      ...(operation.kind === 'measure' ? [] : qubits),
      ...bitsOf(operation).map((bit) => width + bit),
      ...(ordered ? [-1] : []),
    ];
    const before = wires.flatMap((wire) => last.get(wire) ?? []);
    for (const wire of wires) last.set(wire, index);
    return before.concat(
      qubits.flatMap((qubit, position) => {
        const run = runs.get(qubit) ?? { start: [], measurements: [] };
        const isDiagonal = axisOf(operation, position) === 'z';
        runs.set(qubit, isDiagonal ? run : { start: [index], measurements: [] });
        if (operation.kind !== 'measure') return isDiagonal ? [] : run.measurements;
        run.measurements.push(index);
        return run.start;
      }),
    );
  });
}

export function inRecordOrder(pieces: readonly Piece[], width: number): readonly Piece[] {
  const measured = new Set(pieces.map(measuredBit));
  const measurements = pieces.flatMap((piece, index) => {
    // A not or a readout error on a bit that is never measured makes an entry too, by MPAD.
    const bit = measuredBit(piece) ?? bitsWrittenBy(piece.operation).find((written) => !measured.has(written));
    return bit === undefined ? [] : [{ bit, index }];
  });
  if (measurements.every(({ bit }, k) => k === 0 || measurements[k - 1].bit <= bit)) return pieces;
  const predecessors = predecessorsOf(pieces, width);
  const placed = new Uint8Array(pieces.length);
  const order = measurements
    .sort((a, b) => a.bit - b.bit)
    .flatMap(({ index }) => {
      const needed: number[] = [];
      const need = (piece: number): void => {
        if (!placed[piece]) needed.push(piece);
        placed[piece] = 1;
      };
      need(index);
      for (const piece of needed) predecessors[piece].forEach(need);
      return needed.sort((a, b) => a - b);
    });
  return [...order.map((index) => pieces[index]), ...pieces.filter((_, index) => !placed[index])];
}
