import { pressureToDepth, SEA_LEVEL_PRESSURE, WATER_DENSITY, wallClockFromSeconds } from "@dive/core";
import type { ByteReader } from "../../backend/bytes/byte-reader.js";
import type { ParseContext } from "../../backend/family.js";
import type { FieldCache } from "../../backend/field-cache.js";
import type { ReefnetSpec } from "./models.js";

/** The loggers record neither, so these are named in a string field and not reported as readings. */
const ASSUMED = { surfacePressure: SEA_LEVEL_PRESSURE, waterDensity: WATER_DENSITY.salt };

export function parse(
  data: ByteReader,
  fields: FieldCache,
  { spec, clock }: ParseContext<ReefnetSpec>,
): void {
  const { layout } = spec;
  data.require(0, layout.headerSize + layout.footer.length);
  if (!layout.isStart(data.data, 0)) throw data.error("does not begin with a start marker");
  const { offset, size } = layout.interval;
  const interval = size === 1 ? data.u8(offset) : data.u16le(offset);
  if (interval === 0) throw data.error("has a sample interval of 0 s");
  const threshold = layout.threshold === undefined ? 0 : data.u16le(layout.threshold) / 1000;

  let time = 0;
  let duration = 0;
  layout.readSamples(data, (pressure, temperature) => {
    time += interval;
    if (pressure >= threshold) duration += interval;
    const sample = fields.addSample(time);
    sample.depth = pressureToDepth(pressure, ASSUMED);
    if (temperature !== undefined) sample.temperature = temperature;
  });

  fields.set({ mode: "gauge", duration });
  fields.setText(
    "Depth assumes",
    `${ASSUMED.waterDensity} kg/m³, ${ASSUMED.surfacePressure} bar at the surface`,
  );
  if (!clock) return;
  const { host, device, utcOffset = 0 } = clock;
  const instant = host - (device - data.u32le(layout.timestamp));
  fields.set({ start: wallClockFromSeconds(instant + utcOffset), utcOffset });
}
