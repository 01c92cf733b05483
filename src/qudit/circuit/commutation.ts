import { definitionOf } from './gate-table.js';
import { wiresOf } from './operation.js';
import type { QuditOperation } from './operation.js';

function axisOn(operation: QuditOperation, wire: number): string | undefined {
  if (operation.kind === 'block') return undefined;
  if (operation.kind === 'channel')
    return operation.name === 'flip' ? 'shift' : operation.name === 'phase-flip' ? 'level' : undefined;
  const k = operation.wires.indexOf(wire);
  return k < 0 ? 'level' : definitionOf(operation).axis(operation, k);
}

/** Depolarizing looks the same in every basis of its wires. */
const engulfs = (noise: QuditOperation, gate: QuditOperation): boolean =>
  noise.kind === 'channel' &&
  noise.name === 'depolarizing' &&
  gate.kind === 'gate' &&
  wiresOf(gate).every((wire) => noise.wires.includes(wire));

/** True only if the two commute exactly. */
export function commute(a: QuditOperation, b: QuditOperation): boolean {
  const others = wiresOf(b);
  const agree = (wire: number): boolean => axisOn(a, wire) !== undefined && axisOn(a, wire) === axisOn(b, wire);
  return wiresOf(a).every((wire) => !others.includes(wire) || agree(wire)) || engulfs(a, b) || engulfs(b, a);
}
