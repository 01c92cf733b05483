/** Gates and their modifiers as text, with the definitions that they need. */
import type { GateName } from '../../circuit/gate-table.js';
import { composite } from '../../circuit/operators/apply.js';
import { isWhole } from '../../circuit/operators/branch.js';
import { canonical } from '../../circuit/operators/canonical.js';
import type { Declaration, Operator } from '../../circuit/operators/operator.js';
import { anglesOfOperator, operatorOf, widthOf } from '../../circuit/operators/structure.js';
import * as Angles from '../../math/angle.js';
import type { Angle, Bindings } from '../../math/angle.js';
import * as Q from '../../math/rational.js';
import { flattenComposite } from '../../synthesize/composite.js';
import { angleText } from '../qasm/angle-text.js';
import { callText, definitionText, isStandard, numbered, spellingOf } from './library.js';
import type { Names } from './names.js';

/** Tools that evaluate in doubles would lose the fraction of so many turns, and every gate repeats after 4π. */
const MOST_HALF_TURNS = 2 ** 16;

export function angleIn(symbols: Bindings, angle: Angle): string {
  const near = Math.abs(Q.toNumber(angle.pi)) > MOST_HALF_TURNS ? Angles.modulo(angle, 4) : angle;
  return angleText(Angles.bind(near, symbols));
}

export class GateWriter {
  /** In an order in which each comes after those that it calls. */
  readonly definitions: string[] = [];
  private readonly spellings = new Map<GateName | Declaration | Operator, string>();

  constructor(private readonly names: Names) {}

  private tableGate(name: GateName): string {
    if (isStandard(name)) return name;
    let spelling = this.spellings.get(name);
    if (spelling === undefined) {
      this.spellings.set(name, (spelling = this.names.one(spellingOf(name), 'gate_')));
      this.definitions.push(definitionText(name, spelling));
    }
    return spelling;
  }

  private declared(declaration: Declaration): string {
    const known = this.spellings.get(declaration);
    if (known !== undefined) return known;
    const [params, qubits] = [numbered('_a', declaration.parameters.length), numbered('_q', declaration.qubits)];
    const symbols = Object.fromEntries(declaration.parameters.map((name, k) => [name, params[k]]));
    const body = declaration.body.map((part) =>
      callText(
        this.text(operatorOf(part), symbols),
        [],
        part.qubits.map((wire) => qubits[wire]),
      ),
    );
    if (!Angles.isZero(declaration.phase)) body.push(`gphase(${angleIn(symbols, declaration.phase)})`);
    const spelling = this.names.one(declaration.name, 'gate_');
    this.spellings.set(declaration, spelling);
    this.definitions.push(
      `gate ${callText(spelling, params, qubits)} {\n${body.map((line) => `  ${line};\n`).join('')}}`,
    );
    return spelling;
  }

  /** The operator as a gate of its own, for one that the language has no words for. */
  private spelledOut(operator: Operator, name: string, symbols: Bindings): string {
    const qubits = widthOf(operator);
    const wires = [...Array(qubits).keys()];
    const width = operator.kind === 'parallel' ? qubits / operator.count : qubits;
    const { gates: body, phase } =
      operator.kind === 'parallel'
        ? {
            gates: Array.from({ length: operator.count }, (_, k) =>
              composite(operator.base, wires.slice(k * width, (k + 1) * width)),
            ),
            phase: Angles.zero,
          }
        : flattenComposite(composite(operator, wires));
    const parameters = [...new Set(anglesOfOperator(operator).flatMap(Angles.symbols))];
    const spelling = this.spellings.get(operator) ?? this.declared({ name, parameters, qubits, body, phase });
    this.spellings.set(operator, spelling);
    return callText(
      spelling,
      parameters.map((symbol) => angleIn(symbols, Angles.symbol(symbol))),
      [],
    );
  }

  /** All of a call but its qubits. `symbols` gives the identifier of each symbol. */
  text(given: Operator, symbols: Bindings): string {
    const operator = given.kind === 'table' ? given : canonical(given);
    const angles = (params: readonly Angle[]): string[] => params.map((angle) => angleIn(symbols, angle));
    switch (operator.kind) {
      case 'table':
        return callText(this.tableGate(operator.name), angles(operator.params), []);
      case 'call':
        return callText(this.declared(operator.declaration), angles(operator.params), []);
      case 'control':
        return `ctrl${operator.count > 1 ? `(${operator.count})` : ''} @ ${this.text(operator.base, symbols)}`;
      case 'inverse':
        return `inv @ ${this.text(operator.base, symbols)}`;
      case 'power': {
        const { num, den } = operator.exponent;
        // Qiskit takes no power of a gate with a symbol, so a whole one is spelled out.
        if (isWhole(operator.exponent) && anglesOfOperator(operator).some(Angles.isSymbolic)) {
          return this.spelledOut(operator, 'repeated', symbols);
        }
        return `pow(${isWhole(operator.exponent) ? num : `${num}.0/${den}`}) @ ${this.text(operator.base, symbols)}`;
      }
      case 'matrix':
        return this.spelledOut(operator, operator.label, symbols);
      case 'pauli':
      case 'pauli-rotation':
        return this.spelledOut(
          operator,
          `${operator.kind === 'pauli' ? 'pauli' : 'r'}_${operator.letters.toLowerCase()}`,
          symbols,
        );
      case 'parallel':
        return this.spelledOut(operator, 'parallel', symbols);
    }
  }
}
