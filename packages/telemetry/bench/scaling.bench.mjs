import { builtInPlugins, configurePlugins, toTelemetry, writeTelemetryCsv } from "@dive/telemetry";
import { cpuTime, report } from "../../../scripts/bench/measure.mjs";

const enabled = { enabled: true };
const plugins = configurePlugins(builtInPlugins, {
  "core.interpolation": enabled,
  "core.enforce-pressure-unit": { unit: "psi" },
  "core.technical-oc": enabled,
  "core.technical-ccr": enabled,
  "core.safety-stop": enabled,
});

/** The same hour again and again, with a sample every 10 s. */
function diveOf(hours) {
  const samples = Array.from({ length: hours * 360 + 1 }, (_, index) => {
    const phase = (index % 360) / 360;
    return {
      time: index * 10,
      depth: 40 * Math.sin(Math.PI * phase),
      temperature: 12,
      ppO2: 1.3,
      cells: [1.29, 1.3, 1.31],
      pressures: [{ tank: 0, pressure: 200 - 100 * phase }],
      ...(phase > 0.3 && phase < 0.9 ? { stopDepth: 6, stopTime: 120 } : { ndl: 1200 }),
    };
  });
  return {
    id: "bench",
    start: "2026-05-03T08:00:00",
    gases: [{ o2: 0.18, he: 0.45 }],
    tanks: [{}],
    events: [],
    fields: {},
    samples,
  };
}

const [short, long, longest] = [1, 10, 30]
  .map(diveOf)
  .map((dive) => cpuTime(() => writeTelemetryCsv(toTelemetry(dive, { plugins })), { secondsPerRound: 1 }));
report("Telemetry of 1 hour, 49 columns, a row a second", `${(short * 1000).toFixed(0)} ms`);
report("Telemetry of 10 hours", `${(long * 1000).toFixed(0)} ms`, `${(long / short).toFixed(1)}× 1 hour`);
// One hour fits the young heap and ten do not, so this pair shows better whether the work is linear.
report(
  "Telemetry of 30 hours",
  `${(longest * 1000).toFixed(0)} ms`,
  `${(longest / long).toFixed(1)}× 10 hours`,
);
