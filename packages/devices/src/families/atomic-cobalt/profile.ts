import { type DiveEvent, pressureToDepth, type Water } from "@dive/core";
import type { ByteReader } from "../../backend/bytes/byte-reader.js";
import { fahrenheitToCelsius, psiToBar } from "../../backend/conversions.js";
import type { FieldCache } from "../../backend/field-cache.js";
import { FLAG, HEADER, SAMPLE } from "./format.js";

export interface Supplies {
  /** The index of each gas, by the id that samples use. */
  readonly gasById: ReadonlyMap<number, number>;
  /** The index of the tank on the computer's own pressure sensor. */
  readonly sensedTank?: number;
}

type EventKind = Omit<DiveEvent, "time">;

const ALARMS: readonly (readonly [flag: number, event: EventKind])[] = [
  [FLAG.ascent, { name: "Ascent too fast", severity: "warning", type: "ascent" }],
  [FLAG.ceiling, { name: "Above the ceiling", severity: "alarm", type: "ceiling" }],
  [FLAG.ppO2, { name: "ppO2 alarm", severity: "alarm", type: "ppo2" }],
];
/** The stops themselves are not logged. */
const DECOMPRESSION: EventKind = { name: "Decompression", severity: "info", type: "deco" };
const UNKNOWN_GAS: EventKind = { name: "Switch to an unknown gas", severity: "warning", type: "gas" };

/** Reads every whole sample from `start` on, since the header's count is only a minimum. */
export function readProfile(
  data: ByteReader,
  start: number,
  setup: Supplies & { readonly water: Water },
  fields: FieldCache,
): void {
  const interval = data.u8(HEADER.interval);
  let tank = setup.sensedTank;
  let breathedId: number | undefined;
  let isInDeco = false;
  let time = 0;
  for (let offset = start; offset + SAMPLE.size <= data.length; offset += SAMPLE.size) {
    if (interval === 0) throw data.error("has a sample interval of 0");
    time += interval;
    const sample = fields.addSample(time);
    sample.depth = pressureToDepth(data.u16le(offset + SAMPLE.pressure) / 1000, setup.water);
    sample.temperature = fahrenheitToCelsius(data.u8(offset + SAMPLE.temperature));

    const psi = data.u16le(offset + SAMPLE.tankPressure);
    if (psi > 0) {
      tank ??= fields.addTank();
      fields.addPressure(sample, tank, psiToBar(psi));
    }

    const id = data.u8(offset + SAMPLE.gas);
    if (id !== breathedId) {
      const gas = setup.gasById.get(id);
      if (gas === undefined) fields.addEvent({ time, ...UNKNOWN_GAS, value: id });
      else sample.gas = gas;
      breathedId = id;
    }

    const flags = data.u8(offset + SAMPLE.flags);
    if (flags !== 0) {
      for (const [flag, event] of ALARMS) if (flags & flag) fields.addEvent({ time, ...event });
    }
    const ndl = data.u8(offset + SAMPLE.ndl);
    if (isInDeco ? ndl > 0 : ndl === 0 && flags & FLAG.deco) {
      isInDeco = !isInDeco;
      fields.addEvent({ time, ...DECOMPRESSION, phase: isInDeco ? "begin" : "end" });
    }
    if (!isInDeco) sample.ndl = ndl * 60;
  }
}
