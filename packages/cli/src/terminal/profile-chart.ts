import { Depth, Duration, type Sample, type UnitSystem } from "@dive/core";

const ROWS = 14;
const LABEL_WIDTH = 8;
const WIDEST = 100;

/** A depth in metres at a time in seconds. */
type Point = Pick<Sample, "time" | "depth">;

/** The greatest depth in each column, so that no peak is lost. A column without a point lies between its neighbours. */
function deepestPerColumn(points: readonly Point[], end: number, columns: number): number[] {
  const depths = new Array<number>(columns).fill(0);
  let previous = { column: 0, depth: 0 };
  for (const { time, depth } of points) {
    if (depth === undefined) continue;
    const column = Math.max(0, Math.min(columns - 1, Math.floor((time / end) * columns)));
    for (let between = previous.column + 1; between < column; between++) {
      const share = (between - previous.column) / (column - previous.column);
      depths[between] = previous.depth + (depth - previous.depth) * share;
    }
    depths[column] = Math.max(depths[column] ?? 0, depth);
    previous = { column, depth };
  }
  return depths;
}

export interface ChartOptions {
  readonly units: UnitSystem;
  readonly columns: number;
  /** Drawn darker, down from the surface. */
  readonly ceiling?: readonly Point[];
}

/** The water above the diver, drawn in characters. Gives `undefined` for a dive without a profile. */
export function profileChart(samples: readonly Point[], options: ChartOptions): string | undefined {
  const end = samples.at(-1)?.time ?? 0;
  const columns = Math.max(20, Math.min(WIDEST, options.columns) - LABEL_WIDTH - 3);
  const depths = end > 0 ? deepestPerColumn(samples, end, columns) : [];
  const deepest = Math.max(0, ...depths);
  if (deepest === 0) return undefined;
  const ceilings = deepestPerColumn(options.ceiling ?? [], end, columns);

  const rows = Array.from({ length: ROWS }, (_, row) => {
    const cells = depths.map((depth, column) => {
      const filled = (depth / deepest) * ROWS - row;
      if (((ceilings[column] ?? 0) / deepest) * ROWS - row > 0.25) return "▓";
      if (filled > 1.25) return "░";
      if (filled > 0.75) return "▄";
      return filled > 0.25 ? "▀" : " ";
    });
    const isLabelled = (row + 1) % (ROWS / 2) === 0;
    const label = isLabelled ? Depth.fromMeters((deepest * (row + 1)) / ROWS).format(options.units) : "";
    return `${label.padStart(LABEL_WIDTH)} ${isLabelled ? "┤" : "│"}${cells.join("")}`.trimEnd();
  });
  const margin = " ".repeat(LABEL_WIDTH + 1);
  const times = `${margin} 0:00${Duration.fromSeconds(end)
    .format()
    .padStart(columns - 4)}`;
  return [...rows, `${margin}└${"─".repeat(columns)}`, times].join("\n");
}
