/** A simulation as JSON and as text. */
import { counted } from '../../failure.js';
import { printable } from '../../formats/text.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { bitString } from '../../simulate/run/bits.js';
import { plainValue } from '../../simulate/run/job.js';
import { isComplex } from '../../simulate/run/result.js';
import type { ProbeValue, Simulation } from '../../simulate/run/result.js';
import { table } from '../table.js';
import { histogram } from './histogram.js';
import type { Flags } from './options.js';

export function jsonOf(result: Simulation, { amplitude = [] }: Flags): object {
  const { statevector, amplitudes, probes, ...rest } = result;
  return {
    ...rest,
    amplitudes: statevector && plainValue(statevector),
    chosenAmplitudes: amplitudes && Object.fromEntries(amplitudes.map((z, k) => [amplitude[k], plainValue(z)])),
    probes: probes?.map(({ value, branches, ...probe }) => ({
      ...probe,
      value: value === undefined ? null : plainValue(value),
      branches: branches.map((branch) => ({ ...branch, value: plainValue(branch.value) })),
    })),
  };
}

export const real = (x: number): string => String(Number(x.toPrecision(9)));

export function complex({ re, im }: Complex): string {
  const part = (x: number): string => real(Math.abs(x) < 1e-14 * Math.hypot(re, im) ? 0 : x);
  return part(im) === '0' ? part(re) : `${part(re)} ${im < 0 ? '-' : '+'} ${part(Math.abs(im))}i`;
}

export const probability = (p: number): string => (p > 0 && p < 1e-6 ? p.toExponential(2) : p.toFixed(6));

function amplitudeLines(state: Matrix): string {
  const rows: string[][] = [];
  for (let k = 0; k < state.rows; k++) {
    if (Math.hypot(state.re[k], state.im[k]) < 1e-14) continue;
    rows.push([`|${bitString(BigInt(k), Math.log2(state.rows))}⟩`, complex(M.entry(state, k))]);
  }
  return table(rows, 'left');
}

function probeText(value: ProbeValue | undefined): string {
  if (value === undefined) return 'no one value; --json lists the branches';
  return typeof value === 'number'
    ? real(value)
    : isComplex(value)
      ? complex(value)
      : JSON.stringify(plainValue(value));
}

export function textOf(result: Simulation, { amplitude = [], observable = [] }: Flags, columns?: number): string {
  const { probabilities, counts, memory, statevector, amplitudes = [], expectations = [], probes = [] } = result;
  const values = [
    ...amplitudes.map((z, k) => [`|${amplitude[k]}⟩`, complex(z)]),
    ...expectations.flatMap((mean, k) => [
      [`⟨${observable[k]}⟩`, real(mean)],
      ...Object.entries(result.gradients?.[k] ?? {}).map(([name, slope]) => [`  ∂/∂${printable(name)}`, real(slope)]),
    ]),
    ...probes.map(({ label, value }) => [printable(label), probeText(value)]),
  ];
  const parts = [
    counts && histogram(counts, String, columns),
    statevector ? amplitudeLines(statevector) : probabilities && histogram(probabilities, probability, columns),
    table(values, 'left'),
    memory && `${memory.join('\n')}\n`,
  ];
  return parts.filter(Boolean).join('\n');
}

export function reportOf({ method, reason, shots, truncationError: error }: Simulation): string {
  const loss = error === undefined ? '' : `truncation error: ${Number(error.toPrecision(3))}\n`;
  return `method: ${method} (${reason})${shots ? `, ${counted(shots, 'shot')}` : ''}\n${loss}`;
}
