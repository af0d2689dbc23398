/**
 * Copies an object without its `undefined` properties, since the model leaves unknown values out.
 *
 * @example
 * omitAbsent({ name: "Blue Hole", latitude: undefined }); // { name: "Blue Hole" }
 */
export function omitAbsent<T extends object>(value: T): T {
  const copy: Partial<T> = {};
  for (const key in value) {
    // Assigning "__proto__" would change the copy's prototype.
    if (value[key] !== undefined && key !== "__proto__") copy[key] = value[key];
  }
  // Only properties that read as undefined are gone, so the copy still reads as a T.
  return copy as T;
}
