import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import * as Q from '../../math/rational.js';
import type { Rational } from '../../math/rational.js';
import { definitionOf } from '../gate-table.js';
import type { Operator } from './operator.js';

function exponentLabel(exponent: Rational): string {
  const text = exponent.den > 1024 ? String(Number(Q.toNumber(exponent).toPrecision(6))) : Q.format(exponent);
  return /^\d+$/.test(text) ? text : `(${text})`;
}

/** A short text for drawings and messages, such as `C5(X)`, `H^(1/2)`, `Rxyz(θ)` or `qft†`. */
export function labelOfOperator(operator: Operator, angleLabel: (angle: Angle) => string = Angles.format): string {
  const applied = (name: string, params: readonly Angle[]): string =>
    params.length === 0 ? name : `${name}(${params.map((angle) => angleLabel(angle)).join(',')})`;
  const controlled = (count: number, label: string): string =>
    count === 0 ? label : `C${count === 1 ? '' : count}(${label})`;
  const operand = (base: Operator): string => {
    const label = labelOfOperator(base, angleLabel);
    return 'base' in base && base.kind !== 'control' ? `(${label})` : label;
  };
  switch (operator.kind) {
    case 'table': {
      const { label, controls = 0 } = definitionOf(operator.name);
      return controlled(controls, applied(label === '×' ? 'SWAP' : label, operator.params));
    }
    case 'matrix':
      return operator.label;
    case 'pauli':
      return operator.letters;
    case 'pauli-rotation':
      return applied(`R${operator.letters.toLowerCase()}`, [operator.angle]);
    case 'call':
      return applied(operator.declaration.name, operator.params);
    case 'control':
      return controlled(operator.count, labelOfOperator(operator.base, angleLabel));
    case 'power':
      return `${operand(operator.base)}^${exponentLabel(operator.exponent)}`;
    case 'inverse':
      return `${operand(operator.base)}†`;
    case 'parallel':
      return `${operand(operator.base)}⊗${operator.count}`;
  }
}
