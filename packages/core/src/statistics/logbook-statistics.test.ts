import { expect, test } from "vitest";
import { logbookStatistics, summarizeDive } from "../index.js";

const dive = (parts) => ({ id: "1", gases: [], tanks: [], samples: [], events: [], fields: {}, ...parts });

test("an empty logbook has a count and nothing else", () => {
  expect(logbookStatistics([])).toStrictEqual({ total: { count: 0, totalDuration: 0 }, years: [] });
});

test("years follow the clock at the site, oldest first, with undated dives last", () => {
  const { years, total } = logbookStatistics([
    dive({}),
    dive({ start: "2025-01-01T00:10:00", utcOffset: 12 * 3600 }),
    dive({ start: "2024-12-31T23:50:00" }),
    dive({ start: "2025-06-01T10:00:00" }),
  ]);
  expect(years.map(({ year, count }) => [year, count])).toEqual([
    [2024, 1],
    [2025, 2],
    [undefined, 1],
  ]);
  expect(total.count).toBe(4);
});

test("a long dive weighs more in mean depth and SAC, and unknown values weigh nothing", () => {
  const tanks = [{ volume: 12, startPressure: 200, endPressure: 80 }];
  const short = dive({ duration: 1200, avgDepth: 30, maxDepth: 40, minTemperature: 0, tanks });
  const long = dive({ duration: 3600, avgDepth: 10, maxDepth: 12, minTemperature: 20, tanks });
  const { total } = logbookStatistics([short, long, dive({})]);
  expect(total).toMatchObject({
    totalDuration: 4800,
    duration: { min: 1200, mean: 2400, max: 3600 },
    maxDepth: { min: 12, mean: 26, max: 40 },
    avgDepth: { min: 10, mean: 15, max: 30 },
    temperature: { min: 0, mean: 10, max: 20 },
  });
  expect(total.sac.mean).toBeCloseTo((summarizeDive(short).sac + 3 * summarizeDive(long).sac) / 4, 9);
});
