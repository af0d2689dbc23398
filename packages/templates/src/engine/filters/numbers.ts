import { Markup } from "../markup.js";
import { isList, isText, toInteger, toNumber, toText } from "../values.js";
import type { Filter, Filters } from "./filter.js";

const MAX_DECIMALS = 20;
const DECIMAL_SIZES = ["KB", "MB", "GB", "TB", "PB", "EB"];
const BINARY_SIZES = ["KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];

const add: Filter = (value, argument) => {
  if (isList(value)) return isList(argument) ? value.concat(argument) : value;
  if (isText(value) && isText(argument)) {
    const text = toText(value) + toText(argument);
    return value instanceof Markup && argument instanceof Markup ? new Markup(text) : text;
  }
  const [first, second] = [toNumber(value), toNumber(argument)];
  return first === undefined || second === undefined ? value : first + second;
};

/** The argument is `"base,decimals,multiplier"`, where the base is 10 or 2. */
const fileSize: Filter = (value, argument) => {
  const [base = 10, decimals = 2, multiplier = 1] = toText(argument).split(",").map(toNumber);
  const [factor, units] = base === 2 ? [1024, BINARY_SIZES] : [1000, DECIMAL_SIZES];
  const bytes = (toNumber(value) ?? 0) * multiplier;
  const power = units.findLastIndex((_, index) => Math.abs(bytes) >= factor ** (index + 1));
  if (power < 0) return `${Math.round(bytes)} ${Math.round(bytes) === 1 ? "byte" : "bytes"}`;
  const digits = Math.min(Math.abs(decimals), MAX_DECIMALS);
  return `${(bytes / factor ** (power + 1)).toFixed(digits)} ${units[power]}`;
};

export const NUMBER_FILTERS: Filters = {
  add,
  // Grantlee gives nothing, rather than false.
  divisibleby: (value, argument) => {
    const [number, divisor] = [toInteger(value), toInteger(argument)];
    return number !== undefined && divisor && number % divisor === 0 ? true : "";
  },
  filesizeformat: fileSize,
  // A negative count leaves the decimals off a whole number.
  floatformat: (value, argument) => {
    const number = toNumber(value);
    const count = toInteger(argument) ?? 1;
    if (number === undefined) return "";
    const decimals = count < 0 && Number.isInteger(number) ? 0 : Math.min(Math.abs(count), MAX_DECIMALS);
    return number.toFixed(decimals).replace(/^-(?=[0.]+$)/, "");
  },
  get_digit: (value, argument) => {
    const [number, position = 0] = [toInteger(value), toInteger(argument)];
    const digit = number === undefined || position < 1 ? undefined : String(Math.abs(number)).at(-position);
    return digit === undefined ? value : Number(digit);
  },
};
