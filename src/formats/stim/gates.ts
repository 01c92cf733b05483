/** Stim's unitary gates as ours, up to global phase, and its measurements and resets of one qubit. */
import * as Blocks from '../../circuit/blocks.js';
import type { GateName } from '../../circuit/gate-table.js';
import { block, gate, measure, onQubits, reset } from '../../circuit/operation.js';
import type { Gate, Operation } from '../../circuit/operation.js';
import * as Angles from '../../math/angle.js';

const one = (...names: GateName[]): Gate[] => names.map((name) => gate(name, [0]));
const two = (name: GateName): Gate[] => [gate(name, [0, 1])];
const reversed = (name: GateName): Gate[] => [gate(name, [1, 0])];
const root = (name: GateName, sign: number): Gate[] => [gate(name, [0, 1], [Angles.quarters(2 * sign)])];
const controlledIn = (basis: GateName, name: GateName): Gate[] => [...one(basis), ...two(name), ...one(basis)];

export const UNITARIES: ReadonlyMap<string, readonly Gate[]> = new Map(
  Object.entries({
    I: one('id'),
    X: one('x'),
    Y: one('y'),
    Z: one('z'),
    H: one('h'),
    H_XY: one('hxy'),
    H_YZ: one('hyz'),
    H_NXY: one('hxy', 'z'),
    H_NXZ: one('h', 'y'),
    H_NYZ: one('hyz', 'x'),
    S: one('s'),
    S_DAG: one('sdg'),
    SQRT_X: one('sx'),
    SQRT_X_DAG: one('sxdg'),
    SQRT_Y: one('sy'),
    SQRT_Y_DAG: one('sydg'),
    C_XYZ: one('sdg', 'h'),
    C_NXYZ: one('sdg', 'h', 'z'),
    C_XNYZ: one('s', 'h'),
    C_XYNZ: one('sdg', 'h', 'y'),
    C_ZYX: one('h', 's'),
    C_NZYX: one('h', 's', 'x'),
    C_ZNYX: one('h', 'sdg'),
    C_ZYNX: one('h', 's', 'y'),
    II: [gate('id', [0]), gate('id', [1])],
    CX: two('cx'),
    CY: two('cy'),
    CZ: two('cz'),
    XCX: controlledIn('h', 'cx'),
    XCY: controlledIn('h', 'cy'),
    XCZ: reversed('cx'),
    YCX: controlledIn('hyz', 'cx'),
    YCY: controlledIn('hyz', 'cy'),
    YCZ: reversed('cy'),
    SWAP: two('swap'),
    ISWAP: two('iswap'),
    ISWAP_DAG: two('iswapdg'),
    CXSWAP: reversed('dcx'),
    SWAPCX: two('dcx'),
    CZSWAP: [...two('cz'), ...two('swap')],
    SQRT_XX: root('rxx', 1),
    SQRT_XX_DAG: root('rxx', -1),
    SQRT_YY: root('ryy', 1),
    SQRT_YY_DAG: root('ryy', -1),
    SQRT_ZZ: root('rzz', 1),
    SQRT_ZZ_DAG: root('rzz', -1),
  }),
);

export const widthOf = (steps: readonly Gate[]): number => (steps.some(({ qubits }) => qubits.includes(1)) ? 2 : 1);

/** One gate where our table has it, and otherwise a block with Stim's name. */
export const unitary = (name: string, steps: readonly Gate[], qubits: readonly number[]): Operation =>
  steps.length === 1
    ? onQubits(
        steps[0].qubits.map((wire) => qubits[wire]),
        steps[0],
      )
    : block(name, { qubits: qubits.length, bits: 0, operations: steps, phase: Angles.zero }, qubits);

export const MEASUREMENTS: ReadonlyMap<string, (qubit: number, bit: number) => Operation> = new Map(
  Object.entries({
    M: measure,
    MX: Blocks.measureX,
    MY: Blocks.measureY,
    MR: Blocks.measureResetZ,
    MRX: Blocks.measureResetX,
    MRY: Blocks.measureResetY,
  }),
);

export const RESETS: ReadonlyMap<string, (qubit: number) => Operation> = new Map(
  Object.entries({ R: reset, RX: Blocks.resetX, RY: Blocks.resetY }),
);

export const ALIASES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    CNOT: 'CX',
    ZCX: 'CX',
    ZCY: 'CY',
    ZCZ: 'CZ',
    SWAPCZ: 'CZSWAP',
    H_XZ: 'H',
    SQRT_Z: 'S',
    SQRT_Z_DAG: 'S_DAG',
    MZ: 'M',
    MRZ: 'MR',
    RZ: 'R',
    CORRELATED_ERROR: 'E',
  }),
);
