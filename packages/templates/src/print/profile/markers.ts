import { type Dive, type DiveEvent, type EventSeverity, gasName } from "@dive/core";
import { group, label, type Position, percent, pinned, svgText } from "./drawing.js";
import { eventShape } from "./inks.js";
import { type Layer, LEFT, type Plot, RIGHT, TOP } from "./plot.js";
import { valueAt } from "./series.js";

/** From the least to the most severe, which is drawn on top. */
const SEVERITIES: readonly EventSeverity[] = ["state", "info", "warning", "alarm"];
const SEVERITY_NAMES = { state: "State", info: "Info", warning: "Warning", alarm: "Alarm" };
/** Markers of one kind that are closer than this, in percent of the width, become one. */
const MARKER_SPACING = 1.5;
/** About the room that a gas name takes, in percent of the width and the height. */
const NAME_SIZE: Position = [9, 5];

function onProfile(plot: Plot, time: number): Position {
  return [Math.min(Math.max(plot.x(time), LEFT), RIGHT), plot.y(valueAt(plot.depths, time))];
}

function bySlot<T extends { readonly time: number }>(items: readonly T[], plot: Plot): T[][] {
  const slots = new Map<number, T[]>();
  for (const item of items) {
    const slot = Math.round(plot.x(Math.min(Math.max(item.time, 0), plot.duration)) / MARKER_SPACING);
    const sharing = slots.get(slot) ?? [];
    sharing.push(item);
    slots.set(slot, sharing);
  }
  return [...slots.values()];
}

export function eventLayer(plot: Plot, events: readonly DiveEvent[]): Layer {
  const kinds = SEVERITIES.map((severity) => ({
    severity,
    shape: eventShape(severity, plot.inks),
    events: events.filter((event) => (event.severity ?? "info") === severity && event.phase !== "end"),
  })).filter((kind) => kind.events.length > 0);
  return {
    marks: kinds.map(({ severity, shape, events }) =>
      group(
        `class="event-${severity}"`,
        bySlot(events, plot).map((sharing) => {
          const [x, y] = onProfile(plot, sharing[0]?.time ?? 0);
          const names = [...new Set(sharing.map((event) => event.name))].join(", ");
          return pinned(percent(x), percent(y), `<title>${svgText(names)}</title>${shape}`);
        }),
      ),
    ),
    legend: kinds.map(({ severity, shape }) => ({ shape, name: SEVERITY_NAMES[severity] })),
  };
}

function gasSwitches({ samples, gases }: Dive): { time: number; name: string }[] {
  const switches: { time: number; name: string }[] = [];
  for (const { time, gas } of samples) {
    const mix = gas === undefined ? undefined : gases[gas];
    if (mix && gasName(mix) !== switches.at(-1)?.name) switches.push({ time, name: gasName(mix) });
  }
  return switches;
}

export function gasLayer(plot: Plot, dive: Dive): Layer {
  const shape = `<path d="M-2.6-2.6h5.2v5.2h-5.2z" fill="${plot.inks.depth}" stroke="#fff" stroke-width="0.7"/>`;
  const taken: Position[] = [];
  const marks = bySlot(gasSwitches(dive), plot).map((sharing) => {
    const { time = 0, name = "" } = sharing.at(-1) ?? {};
    const [x, y] = onProfile(plot, time);
    const overlaps = (level: number) =>
      taken.some(
        (other) => Math.abs(other[0] - x) < NAME_SIZE[0] && Math.abs(other[1] - level) < NAME_SIZE[1],
      );
    let level = Math.max(y, TOP);
    while (overlaps(level) && level < plot.bottom - 2 * NAME_SIZE[1]) level += NAME_SIZE[1];
    taken.push([x, level]);
    const side = x > RIGHT - NAME_SIZE[0] ? 'dx="-.4em" text-anchor="end"' : 'dx=".6em"';
    const text = (halo: string) => label([x, level], name, `${side} dy="1.15em"${halo}`);
    return pinned(percent(x), percent(y), shape) + text(' stroke="#fff" stroke-width=".3em"') + text("");
  });
  return { marks: [group('class="gas" font-weight="bold" stroke-linejoin="round"', marks)] };
}
