// A logbook of long technical dives: two hours at a sample every 2 s, with two transmitters and a stop.
import { fromDives, writeUddf } from "@dive/uddf";

const DURATION = 7200;
const INTERVAL = 2;

export function longDive(index) {
  const samples = Array.from({ length: DURATION / INTERVAL + 1 }, (_, step) => {
    const time = step * INTERVAL;
    const share = time / DURATION;
    const depth = Math.round(4500 * Math.sin(Math.PI * share) ** 2 + 30 * (1 + Math.sin(step + index))) / 100;
    return {
      time,
      depth,
      temperature: Math.round(240 - depth * 2) / 10,
      pressures: [
        { tank: 0, pressure: Math.round(2200 - 1500 * share) / 10 },
        { tank: 1, pressure: Math.round(2000 - 600 * share) / 10 },
      ],
      cns: Math.round(40 * share) / 100,
      ...(share > 0.4 ? { stopDepth: 6, stopTime: 180 } : { ndl: 5940 - step * 4 }),
      ...(step === 0 && { gas: 0 }),
      ...(time === 5400 && { gas: 1 }),
    };
  });
  return {
    id: `dive${index}`,
    number: index + 1,
    start: new Date(Date.UTC(2020, 0, 1 + index, 9)).toISOString().slice(0, 19),
    duration: DURATION,
    maxDepth: 45.6,
    mode: "oc",
    site: { name: `Wreck ${index % 20}`, latitude: 58.9, longitude: -3.2 },
    notes: "Stern to bow along the port side.",
    gases: [
      { o2: 0.21, he: 0.35 },
      { o2: 0.5, he: 0 },
    ],
    tanks: [
      { volume: 24, startPressure: 220, endPressure: 70, gas: 0 },
      { volume: 11, startPressure: 200, endPressure: 140, gas: 1 },
    ],
    samples,
    events: [{ time: 5400, name: "Gas switch", type: "gas" }],
    fields: { "Deco model": "GF 30/70" },
  };
}

export function divesFor(bytes) {
  const count = Math.ceil(bytes / writeUddf(fromDives([longDive(0)])).length);
  return Array.from({ length: count }, (_, index) => longDive(index));
}
