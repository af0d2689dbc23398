import type { Computer } from "@dive/core";

const plain = (text = "") => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/** Programs write one serial number with or without leading zeros, and in decimal or hex. */
function isSameSerial(first: string, second: string): boolean {
  const digits = (serial: string) => plain(serial).replace(/^0+/, "");
  const isHexOf = (hex: string, decimal: string) =>
    /^\d{5,20}$/.test(decimal) && BigInt(decimal).toString(16) === hex;
  const [one, other] = [digits(first), digits(second)];
  return one === other || isHexOf(one, other) || isHexOf(other, one);
}

/** Some sources put the vendor into the product's name, and some leave it out. */
function couldBeSameModel(first: Computer, second: Computer): boolean {
  const overlap = (one: string, other: string) => one.includes(other) || other.includes(one);
  const modelOf = ({ vendor, product }: Computer) => plain(product).replace(plain(vendor), "");
  return overlap(plain(first.vendor), plain(second.vendor)) && overlap(modelOf(first), modelOf(second));
}

/** Whether two descriptions are of one physical computer, as far as they tell. */
export function compareComputers(
  first: Computer = {},
  second: Computer = {},
): "same" | "different" | "unknown" {
  if (!couldBeSameModel(first, second)) return "different";
  if (!first.serial || !second.serial) return "unknown";
  return isSameSerial(first.serial, second.serial) ? "same" : "different";
}
