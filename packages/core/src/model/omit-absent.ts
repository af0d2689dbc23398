/**
 * Copies an object without its `undefined` properties, since the model leaves unknown values out.
 *
 * @example
 * omitAbsent({ name: "Blue Hole", latitude: undefined }); // { name: "Blue Hole" }
 */
export function omitAbsent<T extends object>(value: T): T {
  const present = Object.entries(value).filter(([, property]) => property !== undefined);
  // Only properties that read as undefined are gone, so the copy still reads as a T.
  return Object.fromEntries(present) as T;
}
