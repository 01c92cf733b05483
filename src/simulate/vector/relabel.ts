import { maskOf, sizeOf } from './steps.js';
import type { Step } from './steps.js';

const isPlainSwap = ({ kind, controls, mixed }: Step): boolean => kind === 'exchange' && !controls && sizeOf(mixed) > 1;

/** The same steps with each swap made by renaming its qubits, and at the end fewer swaps than qubits to undo the names. */
export function relabelled(steps: readonly Step[], qubits: number): readonly Step[] {
  if (!steps.some(isPlainSwap)) return steps;
  const all = [...Array(qubits).keys()];
  const place = [...all];
  const members = (mask: number): number[] => all.filter((qubit) => (mask >> qubit) & 1);
  const placed = (mask: number): number => maskOf(members(mask).map((qubit) => place[qubit]));
  const rename = (a: number, b: number): void => void ([place[a], place[b]] = [place[b], place[a]]);
  const renamed: Step[] = [];
  for (const step of steps) {
    if (isPlainSwap(step)) {
      const [a, b] = members(step.mixed);
      rename(a, b);
      continue;
    }
    const moved = { ...step, controls: placed(step.controls), mixed: placed(step.mixed) };
    renamed.push(moved.kind === 'matrix' ? { ...moved, targets: moved.targets.map((qubit) => place[qubit]) } : moved);
  }
  for (const qubit of all) {
    if (place[qubit] === qubit) continue;
    renamed.push({ kind: 'exchange', controls: 0, mixed: maskOf([qubit, place[qubit]]) });
    rename(qubit, place.indexOf(qubit));
  }
  return renamed;
}
