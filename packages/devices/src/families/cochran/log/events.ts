import type { DiveEvent, EventSeverity, EventType } from "@dive/core";

/** The codes that a decoder has to follow. */
export const CODE = {
  surface: 0xa8,
  ceilingDeeper: 0xab,
  ceilingShallower: 0xad,
  decoBegins: 0xc5,
  decoEnds: 0xd8,
  decoGas: 0xcd,
  fixedOxygen: 0xe3,
  secondGas: 0xef,
  firstGas: 0xf3,
} as const;

/** The device stores no severities. The last item is the code that ends the condition. */
type Meaning = readonly [name: string, severity: EventSeverity, type?: EventType, endedBy?: number];

const MEANINGS: ReadonlyMap<number, Meaning> = new Map<number, Meaning>([
  [CODE.surface, ["At the surface", "state", "surface", 0xa9]],
  [0xb5, ["Under 5 minutes of gas for decompression", "warning", "tank"]],
  [0xbd, ["Back to the normal ppO2 setting", "state", "setpoint"]],
  [0xbe, ["Ceiling deeper than 60 ft", "warning", "deco"]],
  [0xc0, ["Switched to 21% O2 on surfacing", "state", "surface"]],
  [0xc1, ["Ascent too fast", "warning", "ascent", 0xe1]],
  [0xc2, ["Battery low", "warning", "battery"]],
  [0xc3, ["CNS warning", "warning", "oxygen"]],
  [0xc4, ["Depth alarm", "warning", "depth"]],
  [CODE.decoBegins, ["In decompression", "info", "deco", CODE.decoEnds]],
  [0xc7, ["Locked into gauge mode", "alarm", "violation"]],
  [0xc8, ["ppO2 high", "alarm", "ppo2"]],
  [0xcc, ["Tank 1 pressure low", "warning", "tank"]],
  [0xce, ["No-stop time nearly used", "info", "deco", 0xee]],
  [0xcf, ["Oxygen toxicity", "alarm", "oxygen"]],
  [0xd0, ["Breathing rate high", "warning", "workload", 0xf0]],
  [0xd3, ["Low flow from tank 1", "warning", "tank"]],
  [0xd6, ["Above the ceiling", "alarm", "ceiling", 0xf6]],
  [0xe2, ["Secondary battery low", "warning", "battery"]],
  [CODE.fixedOxygen, ["Fixed-O2 mode", "state", "mode"]],
  [0xe5, ["Fixed-ppO2 mode", "state", "mode"]],
]);

export function describeEvent(code: number): Omit<DiveEvent, "time"> {
  const begun = MEANINGS.get(code);
  const meaning = begun ?? [...MEANINGS.values()].find(([, , , endedBy]) => endedBy === code);
  if (!meaning) return { name: `Event ${code.toString(16).toUpperCase()}`, severity: "info" };
  const [name, severity, type, endedBy] = meaning;
  return { name, severity, type, phase: endedBy === undefined ? undefined : begun ? "begin" : "end" };
}
