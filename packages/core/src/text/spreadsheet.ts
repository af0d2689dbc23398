const FORMULA_START = /^(?:\s*[=+\-@＝＋－＠]|[\t\r])/;
const PLAIN_NUMBER = /^[-+]?\d+(?:\.\d+)?$/;

/**
 * Puts an apostrophe before text that a spreadsheet would run as a formula. Plain numbers stay as they are.
 *
 * @example
 * defuseFormula("=1+1"); // "'=1+1"
 */
export function defuseFormula(cell: string): string {
  return FORMULA_START.test(cell) && !PLAIN_NUMBER.test(cell) ? `'${cell}` : cell;
}
