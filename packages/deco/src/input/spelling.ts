const OTHER_NAMES: Readonly<Record<string, readonly string[]>> = {
  he: ["helium", "fhe"],
  altitude: ["elevation"],
};
/** Shorter names differ by one letter by chance, as `mode` and `model` do. */
const SHORTEST_SLIP = 6;

function differsByOneLetter(first: string, second: string): boolean {
  if (Math.abs(first.length - second.length) > 1) return false;
  let shared = 0;
  while (shared < first.length && first[shared] === second[shared]) shared++;
  const rest = Math.max(first.length, second.length) - shared - 1;
  return rest <= 0 || first.slice(-rest) === second.slice(-rest);
}

/** Whether a key that is not `name` was probably meant to be. */
export function resembles(key: string, name: string): boolean {
  const given = key.toLowerCase().replace(/[_-]/g, "");
  const meant = name.toLowerCase();
  if (given === meant || OTHER_NAMES[name]?.includes(given)) return true;
  return meant.length >= SHORTEST_SLIP && differsByOneLetter(given, meant);
}
