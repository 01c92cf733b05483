/** The judge of patterns: one dense state over the live nodes, and a matrix for each command. */
import type { GateName } from '../circuit/gate-table.js';
import { gate } from '../circuit/operation.js';
import { toReducedRadians } from '../math/angle.js';
import * as C from '../math/complex.js';
import * as M from '../math/matrix.js';
import type { Matrix } from '../math/matrix.js';
import type { Basis } from '../pattern/basis.js';
import type { Signal } from '../pattern/command.js';
import { gateNamesOf } from '../pattern/local-clifford.js';
import type { Pattern } from '../pattern/pattern.js';
import { applyMatrix, basisState, dimension, matrixOf } from './reference.js';

/** The state that a measurement in this basis finds with the given outcome. */
export function ketOf({ plane, angle }: Basis, outcome = 0): Matrix {
  const turn = toReducedRadians(angle) + outcome * Math.PI;
  if (plane === 'XY') return M.fromRows([[Math.SQRT1_2], [C.polar(turn, Math.SQRT1_2)]]);
  const sin = Math.sin(turn / 2);
  return M.fromRows([[Math.cos(turn / 2)], [plane === 'YZ' ? C.of(0, sin) : sin]]);
}

/**
 * What the pattern does in the branch with these outcomes, to each column of `input`: by default, its whole matrix.
 * Not normalized: for a state as input, the squared norm is the branch's probability.
 */
export function patternBranch(
  { inputs, outputs, commands }: Pattern,
  outcomeOf: (node: number) => number = () => 0,
  input: Matrix = M.identity(dimension(inputs.length, 4 ** inputs.length)),
): Matrix {
  const live = [...inputs];
  const outcomes = new Map<number, number>();
  let state = input;
  const apply = (name: GateName, ...nodes: number[]): void => {
    state = applyMatrix(
      matrixOf(gate(name, [])),
      nodes.map((node) => live.indexOf(node)),
      state,
    );
  };
  const holds = (signal: Signal): boolean => signal.filter((node) => outcomes.get(node)).length % 2 === 1;

  for (const command of commands) {
    switch (command.kind) {
      case 'N':
        dimension(live.push(command.node), 2 * state.re.length);
        state = M.kronecker(ketOf(command.state), state);
        break;
      case 'E':
        apply('cz', ...command.nodes);
        break;
      case 'X':
      case 'Z':
        if (holds(command.domain)) apply(command.kind === 'X' ? 'x' : 'z', command.node);
        break;
      case 'C':
        for (const name of gateNamesOf(command.clifford)) apply(name, command.node);
        break;
      case 'M': {
        if (holds(command.s)) apply('x', command.node);
        if (holds(command.t)) apply('z', command.node);
        const [place, outcome] = [live.indexOf(command.node), outcomeOf(command.node)];
        const onto = M.multiply(basisState(1), M.adjoint(ketOf(command.basis, outcome)));
        const projected = applyMatrix(onto, [place], state);
        state = M.tabulate(state.rows / 2, state.columns, (row, column) =>
          M.entry(projected, ((row >> place) << (place + 1)) | (row & ((1 << place) - 1)), column),
        );
        live.splice(place, 1);
        outcomes.set(command.node, outcome);
      }
    }
  }
  const placed = (row: number): number =>
    outputs.reduce((sum, node, k) => sum | (((row >> k) & 1) << live.indexOf(node)), 0);
  return M.tabulate(state.rows, state.columns, (row, column) => M.entry(state, placed(row), column));
}
