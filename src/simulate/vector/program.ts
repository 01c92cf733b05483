/** Writes a pass as the records that kernels/amplitudes.ts reads. */
import type { Matrix } from '../../math/matrix.js';
import type { Pass } from './passes.js';
import { countEntries, isReal, sizeOf, spread } from './steps.js';
import type { Sweep } from './sweeps.js';
import type { Workspace } from './workspace.js';

const KINDS = { exchange: 0, realOneQubit: 1, oneQubit: 2, twoQubits: 3, sparse: 4, phases: 5, rotations: 6 } as const;

const HEADER = 32;
const CELL = 32;
const ROW = 16;
/** A cell, and where it applies. */
const ENTRY = 48;

function bytesOf(sweep: Sweep): number {
  if (sweep.kind === 'exchange') return CELL;
  if (sweep.kind === 'rotations') return 3 * CELL;
  if (sweep.kind === 'phases') return ENTRY * sweep.terms.length;
  const { rows } = sweep.matrix;
  return rows <= 4 ? CELL * rows * rows : ROW * rows + ENTRY * (countEntries(sweep.matrix) + rows);
}

class Writer {
  private readonly words: Uint32Array;
  private readonly floats: Float64Array | Float32Array;
  /** For each lane, the lane qubits that are 1 in it. */
  private readonly laneBits: readonly number[];
  private readonly allLanes: number;

  constructor(
    buffer: ArrayBufferLike,
    private readonly start: number,
    private readonly pass: Pass,
    private readonly outside: number,
  ) {
    const [first, second] = pass.lanes;
    this.words = new Uint32Array(buffer, start);
    this.floats = pass.lanes.length === 1 ? new Float64Array(buffer, start) : new Float32Array(buffer, start);
    this.laneBits = pass.lanes.length === 1 ? [0, first] : [0, first, second, first | second];
    this.allLanes = first | (second ?? 0);
  }

  put(address: number, ...words: number[]): void {
    for (let k = 0, at = (address - this.start) / 4; k < words.length; k++) this.words[at + k] = words[k];
  }

  /** Writes a sweep's record, and returns where it ends. */
  sweep(address: number, sweep: Sweep): number {
    const data = address + HEADER;
    const end = data + bytesOf(sweep);
    const { controls } = sweep;
    const targets = sweep.kind === 'phases' ? sweep.support : sweep.mixed;
    const header = (kind: number, a: number, b = 0): void =>
      this.put(address, kind, end, controls & this.outside, this.offset(controls), this.offset(targets), a, b);
    if (sweep.kind === 'phases') {
      header(KINDS.phases, sweep.terms.length);
      sweep.terms.forEach((term, k) => {
        this.cell(data + ENTRY * k, term.controls, term.re, term.im, 1);
        this.put(data + ENTRY * k + CELL, this.offset(term.controls), term.controls & this.outside);
      });
    } else if (sweep.kind === 'rotations') {
      const [first, second] = sweep.pair;
      header(KINDS.rotations, this.offset(first.mixed), this.offset(second.mixed));
      sweep.pair.forEach(({ tangent }, k) => this.cell(data + CELL * k, 0, tangent, 0, 0));
      this.put(data + 2 * CELL, this.offset((first.flips ? first.mixed : 0) | (second.flips ? second.mixed : 0)));
    } else if (sweep.kind === 'exchange') {
      const lowest = targets & -targets;
      header(KINDS.exchange, this.offset(lowest), this.offset(targets ^ lowest));
      this.put(data, ...[0, 1, 2, 3].map((k) => (this.isOn((k * this.laneBits.length) >> 2, controls) ? ~0 : 0)));
    } else if (sweep.matrix.rows > 4) {
      header(KINDS.sparse, sweep.matrix.rows);
      this.sparse(data, sweep.matrix, sweep.targets, controls);
    } else {
      const { rows, re, im } = sweep.matrix;
      const [a, b] = sweep.targets.map((qubit) => this.offset(1 << qubit));
      header(rows === 4 ? KINDS.twoQubits : isReal(sweep.matrix) ? KINDS.realOneQubit : KINDS.oneQubit, a, b);
      for (let k = 0; k < re.length; k++) this.cell(data + CELL * k, controls, re[k], im[k], +(k % (rows + 1) === 0));
    }
    return end;
  }

  private sparse(data: number, { rows, re, im }: Matrix, targets: readonly number[], controls: number): void {
    for (let row = 0, k = 0, entry = data + ROW * rows; row < rows; row++) {
      for (let column = 0; column < rows; column++, k++) {
        if (re[k] === 0 && im[k] === 0 && !(row === column && controls & this.allLanes)) continue;
        this.cell(entry, controls, re[k], im[k], +(row === column));
        this.put(entry + CELL, CELL * column);
        entry += ENTRY;
      }
      this.put(data + ROW * row, this.offset(spread(row, targets)), entry);
    }
  }

  private isOn(lane: number, controls: number): boolean {
    return (controls & this.allLanes & ~this.laneBits[lane]) === 0;
  }

  /** A number in the lanes that meet the controls, and the real number `otherwise` in the rest. */
  private cell(address: number, controls: number, re: number, im: number, otherwise: number): void {
    const lanes = this.laneBits.length;
    for (let lane = 0, at = ((address - this.start) / 16) * lanes; lane < lanes; lane++, at++) {
      const isOn = this.isOn(lane, controls);
      this.floats[at] = isOn ? re : otherwise;
      this.floats[at + lanes] = isOn ? im : 0;
    }
  }

  /** The offset in the tile of the cell where these qubits are 1. */
  private offset(qubits: number): number {
    let offset = 0;
    for (let rest = qubits & this.pass.inside; rest; rest &= rest - 1)
      offset |= CELL << sizeOf(this.pass.inside & ((rest & -rest) - 1));
    return offset;
  }
}

/** Writes the pass into the workspace, and returns the number of its tiles that are not known to be zero. */
export function writePass(
  workspace: Workspace,
  qubits: number,
  pass: Pass,
  sweeps: readonly Sweep[],
  touched: number,
): number {
  const [first, second = 0] = pass.lanes;
  const outside = (2 ** qubits - 1) & ~(pass.inside | first | second);
  const start = workspace.program;
  const end = sweeps.reduce((address, sweep) => address + HEADER + bytesOf(sweep), start + HEADER);
  const writer = new Writer(workspace.reaching(end), start, pass, outside);
  writer.put(start, 8 / pass.lanes.length, workspace.state, pass.inside, outside & touched, first, second, end);
  sweeps.reduce((address, sweep) => writer.sweep(address, sweep), start + HEADER);
  return 2 ** sizeOf(outside & touched);
}
