import { limits } from '../../circuit/limits.js';
import { barrier, measure, reset, when } from '../../circuit/operation.js';
import type { Condition, Operation } from '../../circuit/operation.js';
import type { Budget } from '../qasm/budget.js';
import { parseExpression } from '../qasm/expression.js';
import type { Parameters } from '../qasm/expression.js';
import type { Scanner } from '../qasm/scanner.js';
import { fail, quote } from '../source.js';
import { checkArity, failOnRepeat } from './definitions.js';
import type { Definitions } from './definitions.js';
import { Expander, NO_ARGUMENTS } from './expand.js';
import type { Arguments } from './expand.js';
import { KEYWORDS } from './library.js';
import { firstOverlap, roundsOf, widthOf, wireOf, wiresOf } from './registers.js';
import type { Declared, Operand, Registers } from './registers.js';

/** A checked statement and its cost. It is built only once the whole file is known to fit the limits. */
export interface Statement {
  readonly operations: number;
  readonly steps: number;
  readonly build: () => readonly Operation[];
}

const NO_PARAMETERS: Parameters = new Map();
const LONGEST_CONDITION = Math.ceil(limits.bits * Math.log10(2)) + 1;
const MOST_REMEMBERED = 2 ** 14;

/** Reads the statements that act on qubits. */
export class Statements {
  readonly expander: Expander;
  private readonly knownArguments = new Map<string, Arguments>();
  private readonly conditionBits = new Map<Declared, readonly number[]>();

  constructor(
    private readonly registers: Registers,
    private readonly definitions: Definitions,
    budget: Budget,
  ) {
    this.expander = new Expander(budget);
  }

  /** The current token in lower case, unless it is not a name or the file has given that name to a gate. */
  keyword(scanner: Scanner): string | undefined {
    return scanner.kind === 'name' && !this.definitions.defines(scanner.text) ? scanner.text.toLowerCase() : undefined;
  }

  read(scanner: Scanner, tested?: Operand): Statement {
    switch (this.keyword(scanner)) {
      case 'if':
        return this.conditional(scanner);
      case 'measure':
        return this.measure(scanner, tested);
      case 'reset':
        return this.reset(scanner);
      case 'barrier':
        return this.barrier(scanner);
      default:
        return this.call(scanner);
    }
  }

  private qubits(scanner: Scanner): Operand[] {
    const operands = scanner.list(() => this.registers.operand(scanner, 'qubit'));
    scanner.expect(';');
    return operands;
  }

  /** Equal text is evaluated once, and its gates share their angles. */
  private arguments(scanner: Scanner): Arguments {
    if (!scanner.at('(')) return NO_ARGUMENTS;
    const { start } = scanner;
    const expressions = scanner.bracketed(() => parseExpression(scanner, NO_PARAMETERS));
    const text = scanner.source.text.slice(start, scanner.previousEnd);
    const given = this.knownArguments.get(text) ?? this.expander.argumentsOf(expressions);
    if (this.knownArguments.size < MOST_REMEMBERED) this.knownArguments.set(text, given);
    return given;
  }

  private call(scanner: Scanner): Statement {
    const name = scanner.span();
    const callee = this.definitions.callee(scanner);
    const given = this.arguments(scanner);
    const operands = this.qubits(scanner);
    checkArity(callee, name, given.values.length, operands.length);
    const overlap = firstOverlap(operands);
    if (overlap) failOnRepeat(callee, name, overlap.wire, overlap.operand);
    const rounds = roundsOf(operands);
    const build = (): Operation[] => {
      const output: Operation[] = [];
      for (let round = 0; round < rounds; round++) {
        this.expander.expand(
          callee,
          given,
          operands.map((operand) => wireOf(operand, round)),
          output,
        );
      }
      return output;
    };
    // A cost can overflow to Infinity, and no rounds of that must come to 0, not NaN.
    return { operations: rounds && rounds * callee.operations, steps: rounds && rounds * callee.steps, build };
  }

  private measure(scanner: Scanner, tested?: Operand): Statement {
    scanner.advance();
    const from = this.registers.operand(scanner, 'qubit');
    scanner.expect('->');
    const to = this.registers.operand(scanner, 'bit');
    scanner.expect(';');
    const count = widthOf(from);
    if (count !== widthOf(to)) {
      fail(
        to,
        `measure needs one bit for each qubit, but ${quote(from)} has ${count} and ${quote(to)} has ${widthOf(to)}`,
      );
    }
    if (count > 1 && to.register === tested?.register) {
      const cause = `this measurement overwrites ${quote(to)} bit by bit while its condition reads ${quote(to)}`;
      fail(to, cause, 'measure into another register, or give each qubit its own if');
    }
    return {
      operations: count,
      steps: 2 * count,
      build: () => wiresOf(from).map((qubit, k) => measure(qubit, wireOf(to, k))),
    };
  }

  private reset(scanner: Scanner): Statement {
    scanner.advance();
    const operand = this.registers.operand(scanner, 'qubit');
    scanner.expect(';');
    return { operations: widthOf(operand), steps: 2 * widthOf(operand), build: () => wiresOf(operand).map(reset) };
  }

  private barrier(scanner: Scanner): Statement {
    scanner.advance();
    const operands = this.qubits(scanner);
    const width = operands.reduce((sum, operand) => sum + widthOf(operand), 0);
    const build = (): Operation[] => {
      const qubits = new Set<number>();
      for (const operand of operands) for (let k = 0; k < widthOf(operand); k++) qubits.add(wireOf(operand, k));
      return width === 0 ? [] : [barrier([...qubits])];
    };
    return { operations: 1, steps: 1 + width, build };
  }

  private conditional(scanner: Scanner): Statement {
    scanner.advance();
    scanner.expect('(');
    const tested = this.registers.operand(scanner, 'bit');
    if (tested.index !== undefined)
      fail(tested, 'an if in OpenQASM 2 compares a whole register', 'give this bit a register of its own');
    scanner.expect('==');
    if (scanner.text.length > LONGEST_CONDITION)
      fail(scanner.span(), `this number is wider than the limit of ${limits.bits} bits`);
    const value = BigInt(scanner.take('integer', 'a whole number'));
    scanner.expect(')');
    const keyword = this.keyword(scanner) ?? '';
    if (KEYWORDS.includes(keyword) && keyword !== 'measure' && keyword !== 'reset') {
      fail(scanner.span(), `${keyword} cannot have a condition`, 'only a gate, a measure or a reset can');
    }
    const body = this.read(scanner, tested);
    const build = (): Operation[] => {
      const condition: Condition = { bits: body.operations > 0 ? this.bitsOf(tested) : [], value };
      return body.build().map((operation) => (operation.kind === 'barrier' ? operation : when(condition, operation)));
    };
    return { operations: body.operations, steps: body.steps + body.operations * widthOf(tested), build };
  }

  private bitsOf(tested: Operand): readonly number[] {
    let bits = this.conditionBits.get(tested.register);
    if (!bits) this.conditionBits.set(tested.register, (bits = Object.freeze(wiresOf(tested))));
    return bits;
  }
}
