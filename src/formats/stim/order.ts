/** Stim numbers results by when they are measured, so measurements are put in the order of their bits where that can be done. */
import { bitsOf, qubitsOf } from '../../circuit/operation.js';
import type { Piece } from './lowering.js';

/** The bit for which the piece makes an entry in the record. */
export function measuredBit({ operation }: Piece): number | undefined {
  if (operation.kind === 'measure') return operation.bit;
  const heralds = operation.kind === 'effect' && operation.name.startsWith('stim:HERALDED_');
  return heralds || operation.kind === 'block' ? operation.bits[0] : undefined;
}

/** For each piece, those just before it on its wires. Annotations and Stim's own effects share a further wire. */
function predecessorsOf(pieces: readonly Piece[], width: number): number[][] {
  const last = new Map<number, number>();
  return pieces.map(({ operation }, index) => {
    const ordered = operation.kind === 'annotation' || (operation.kind === 'effect' && operation.bits.length === 0);
    const wires = [
      ...qubitsOf(operation, width),
      ...bitsOf(operation).map((bit) => width + bit),
      ...(ordered ? [-1] : []),
    ];
    const before = wires.flatMap((wire) => last.get(wire) ?? []);
    for (const wire of wires) last.set(wire, index);
    return before;
  });
}

export function inRecordOrder(pieces: readonly Piece[], width: number): readonly Piece[] {
  const measurements = pieces.flatMap((piece, index) => {
    const bit = measuredBit(piece);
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
