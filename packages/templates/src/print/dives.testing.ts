import { AIR, type Dive, type Sample } from "@dive/core";

const SITES = ["Blue Hole", "Canyon & Bells", "Zenobia", "Manta Point", "Shark Reef"];

export function bareDive(parts: Partial<Dive> = {}): Dive {
  return { id: "bare", gases: [], tanks: [], samples: [], events: [], fields: {}, ...parts };
}

function depthAt(share: number, maxDepth: number, seed: number): number {
  const shape = Math.min(share * 14, 1 - Math.max(0, share - 0.25) * 1.35);
  const level =
    share > 0.8 ? Math.min(5, (1 - share) * 150) : Math.max(shape * maxDepth, share > 0.1 ? 5 : 0);
  return Math.max(0, level * (1 + 0.04 * Math.sin(share * 37 + seed) + 0.02 * Math.sin(share * 91)));
}

/** A plausible dive. Even numbers are deeper, with a ceiling and a gas switch. */
export function madeUpDive(number: number, parts: Partial<Dive> = {}): Dive {
  const isDeep = number % 2 === 0;
  const samples = Array.from({ length: 301 }, (_, step): Sample => {
    const share = step / 300;
    const depth = depthAt(share, isDeep ? 42 : 22, number);
    const ceiling = isDeep ? 3 * Math.round(3 - Math.abs(share - 0.45) * 9) : 0;
    return {
      time: step * 10,
      depth,
      temperature: 26 - depth / 12,
      pressures: [{ tank: 0, pressure: 205 - 145 * Math.min(1, share * (isDeep ? 1.7 : 1)) ** 0.85 }],
      ...(ceiling > 0 ? { stopDepth: ceiling } : { ndl: 600 }),
      ...(step === 0 && { gas: 0 }),
      ...(isDeep && step === 190 && { gas: 1 }),
    };
  });
  return bareDive({
    id: `dive-${number}`,
    number,
    start: `${2024 + (number % 3)}-05-${String(1 + (number % 28)).padStart(2, "0")}T10:15:00`,
    site: { name: SITES[number % SITES.length] },
    gases: isDeep ? [AIR, { o2: 0.5, he: 0 }] : [{ o2: 0.32, he: 0 }],
    tanks: [{ name: isDeep ? "D12" : "AL80", volume: isDeep ? 24 : 11.1, workPressure: 207, gas: 0 }],
    samples,
    events: [{ time: 1450, name: "Ascent too fast", severity: "warning" }],
    buddies: ["Ana"],
    rating: 4,
    notes: "Drift along the wall.\nA turtle at the safety stop.",
    ...parts,
  });
}

export function madeUpDives(count: number, parts: Partial<Dive> = {}): Dive[] {
  return Array.from({ length: count }, (_, index) => madeUpDive(index + 1, parts));
}
