import type { Expression } from './expression';
import { builtin, COMPARISONS, FormulaParser } from './formula-parser';

/** XPPAUT ranks | with +, & and not with *, and comparisons with ^. It takes each rank from the left. */
export class XppautParser extends FormulaParser {
  protected override sum(): Expression {
    let value = super.sum();
    while (this.tokens.take('|'))
      value = super.sum(builtin('|', this.tokens.peek(-1).at, value, this.product()));
    return value;
  }

  protected override product(): Expression {
    let value = super.product();
    while (this.tokens.take('&'))
      value = super.product(builtin('&', this.tokens.peek(-1).at, value, this.signed()));
    return value;
  }

  protected override power(): Expression {
    const { tokens } = this;
    const operand = (): Expression => this.signed(() => this.derived());
    if (tokens.take('not')) return builtin('not', tokens.peek(-1).at, this.signed());
    for (let value = this.derived(); ;) {
      const [{ at }, sign] = [tokens.next, tokens.take(...COMPARISONS)];
      const next = sign ? builtin(sign, at, value, operand()) : super.power(value, operand);
      if (next === value) return value;
      value = next;
    }
  }
}
