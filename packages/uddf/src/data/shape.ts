import { DiveError } from "@dive/core";
import { isFields } from "../document/values.js";

/**
 * What a value must look like. `[shape]` is a list. In an object, `!` marks a required key, and `*` stands for
 * all other keys. Keys that are not listed may hold anything, so fields that the model gains pass through.
 */
export type Shape =
  "number" | "string" | "boolean" | "scalar" | "bytes" | "any" | readonly [Shape] | ObjectShape;
export interface ObjectShape {
  readonly [key: string]: Shape;
}

export const SAMPLE: ObjectShape = {
  "time!": "number",
  depth: "number",
  temperature: "number",
  pressures: [{ "tank!": "number", "pressure!": "number" }],
  gas: "number",
  mode: "string",
  setpoint: "number",
  ppO2: "number",
  cells: ["number"],
  cns: "number",
  ndl: "number",
  stopDepth: "number",
  stopTime: "number",
  stopKind: "string",
  tts: "number",
  rbt: "number",
  gradientFactor: "number",
  heartRate: "number",
  bearing: "number",
  extra: { "*": "scalar" },
};

export const EVENT: ObjectShape = {
  "time!": "number",
  "name!": "string",
  severity: "string",
  type: "string",
  phase: "string",
  value: "number",
};

const RECORDING: ObjectShape = {
  duration: "number",
  maxDepth: "number",
  avgDepth: "number",
  mode: "string",
  minTemperature: "number",
  maxTemperature: "number",
  airTemperature: "number",
  surfacePressure: "number",
  waterDensity: "number",
  displayUnits: "string",
  startOffset: "number",
  "samples!": [SAMPLE],
  "events!": [EVENT],
  "fields!": { "*": "string" },
  computer: {
    vendor: "string",
    product: "string",
    serial: "string",
    firmware: "string",
    fingerprint: "string",
    raw: "bytes",
    clock: { "device!": "number", "host!": "number", utcOffset: "number" },
  },
};

const TANK: ObjectShape = {
  name: "string",
  volume: "number",
  workPressure: "number",
  startPressure: "number",
  endPressure: "number",
  gas: "number",
  use: "string",
  transmitter: "string",
};

export const DIVE: ObjectShape = {
  ...RECORDING,
  "id!": "string",
  number: "number",
  start: "string",
  utcOffset: "number",
  site: {
    latitude: "number",
    longitude: "number",
    name: "string",
    location: "string",
    country: "string",
    notes: "string",
  },
  trip: { name: "string", start: "string", notes: "string" },
  notes: "string",
  buddies: ["string"],
  divemaster: "string",
  rating: "number",
  visibility: "number",
  conditions: { "*": "number" },
  tags: ["string"],
  weights: [{ mass: "number", name: "string" }],
  suit: "string",
  "gases!": [{ "o2!": "number", "he!": "number", use: "string" }],
  "tanks!": [TANK],
  otherRecordings: [RECORDING],
};

/** A value that does not have its shape. */
export interface Misfit {
  /** Such as `.samples[3].depth`. */
  readonly path: string;
  readonly expected: string;
  readonly value: unknown;
}

const PLAIN = {
  number: ["a finite number", Number.isFinite],
  string: ["text", (value: unknown) => typeof value === "string"],
  boolean: ["true or false", (value: unknown) => typeof value === "boolean"],
  scalar: [
    "text, a finite number or a boolean",
    (value: unknown) => Number.isFinite(value) || typeof value === "string" || typeof value === "boolean",
  ],
  bytes: ["a Uint8Array", ArrayBuffer.isView],
  any: ["anything", () => true],
} as const;

function isList(shape: Shape): shape is readonly [Shape] {
  return Array.isArray(shape);
}

const requiredKeys = /* @__PURE__ */ new WeakMap<ObjectShape, readonly (readonly [string, Shape])[]>();

function requiredOf(shape: ObjectShape): readonly (readonly [string, Shape])[] {
  const known = requiredKeys.get(shape);
  if (known) return known;
  const required = Object.entries(shape)
    .filter(([key]) => key.endsWith("!"))
    .map(([key, inner]) => [key.slice(0, -1), inner] as const);
  requiredKeys.set(shape, required);
  return required;
}

function within(step: string, misfit: Misfit): Misfit {
  return { ...misfit, path: step + misfit.path };
}

export function findMisfit(value: unknown, shape: Shape): Misfit | undefined {
  if (typeof shape === "string") {
    const [expected, fits] = PLAIN[shape];
    return fits(value) ? undefined : { path: "", expected, value };
  }
  if (isList(shape)) {
    if (!Array.isArray(value)) return { path: "", expected: "a list", value };
    for (let index = 0; index < value.length; index++) {
      const misfit = findMisfit(value[index], shape[0]);
      if (misfit) return within(`[${index}]`, misfit);
    }
    return undefined;
  }
  if (!isFields(value)) return { path: "", expected: "an object", value };
  for (const [key, inner] of requiredOf(shape)) {
    const misfit = findMisfit(value[key], inner);
    if (misfit) return within(`.${key}`, misfit);
  }
  for (const key in value) {
    const inner = Object.hasOwn(shape, key) ? shape[key] : shape["*"];
    const misfit = inner && value[key] !== undefined && findMisfit(value[key], inner);
    if (misfit) return within(`.${key}`, misfit);
  }
  return undefined;
}

export function checkShape(given: unknown, shape: Shape, name: string): void {
  const misfit = findMisfit(given, shape);
  if (!misfit) return;
  const { path, expected, value } = misfit;
  const got =
    typeof value === "string"
      ? JSON.stringify(value.slice(0, 40))
      : typeof value === "object" && value
        ? "another kind of object"
        : String(value);
  throw new DiveError("invalid-input", `${name}${path} must be ${expected}, got ${got}`, {
    field: name + path,
  });
}
