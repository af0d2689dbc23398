import { useState } from "preact/hooks";

const VERSION = 1;

/** Whether a value has the properties and types of an example. A list's items are held against its first. */
function isLike<Shape>(value: unknown, example: Shape): value is Shape {
  if (Array.isArray(example)) return Array.isArray(value) && value.every((item) => isLike(item, example[0]));
  if (typeof example !== "object" || example === null) return typeof value === typeof example;
  if (typeof value !== "object" || value === null) return false;
  return Object.entries(example).every(([key, part]) => isLike(Reflect.get(value, key), part));
}

function read<Value>(key: string, initial: Value): Value {
  try {
    const { version, value } = JSON.parse(localStorage.getItem(key) ?? "{}");
    return version === VERSION && isLike(value, initial) ? value : initial;
  } catch {
    return initial;
  }
}

/** State that outlives the page, for what is no loss if the browser does not keep it. */
export function usePreference<Value>(name: string, initial: Value): [Value, (value: Value) => void] {
  const key = `dive-logbook.${name}`;
  const [current, setCurrent] = useState(() => read(key, initial));
  const set = (value: Value) => {
    setCurrent(value);
    try {
      localStorage.setItem(key, JSON.stringify({ version: VERSION, value }));
    } catch {
      // The choice still holds until the page is closed.
    }
  };
  return [current, set];
}
