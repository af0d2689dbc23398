import { UsageError } from "../../../errors.js";

const LONGEST = 200;

/** Works out sums and products such as `20*60` or `(12+12)`. Nothing in the text is ever run. */
export function calculate(text: string, where: string): number {
  const refuse = () =>
    new UsageError(`${where}: expected a number or arithmetic such as 20*60, got "${text.slice(0, 40)}"`);
  if (text.length > LONGEST) throw refuse();
  const tokens: string[] = text.match(/\d+(?:\.\d*)?|\.\d+|\S/g) ?? [];
  const take = (symbol: string) => tokens[0] === symbol && tokens.shift() !== undefined;

  function factor(): number {
    if (take("-")) return -factor();
    if (take("(")) {
      const value = sum();
      if (!take(")")) throw refuse();
      return value;
    }
    return Number(tokens.shift());
  }

  function product(): number {
    let value = factor();
    for (;;) {
      if (take("*")) value *= factor();
      else if (take("/")) value /= factor();
      else return value;
    }
  }

  function sum(): number {
    let value = product();
    for (;;) {
      if (take("+")) value += product();
      else if (take("-")) value -= product();
      else return value;
    }
  }

  const value = sum();
  if (tokens.length > 0 || !Number.isFinite(value)) throw refuse();
  return value;
}
