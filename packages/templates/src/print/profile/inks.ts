import type { EventSeverity } from "@dive/core";

// Shape and dash tell everything apart; colour only helps.

export const COLOR_INKS = {
  text: "#33404d",
  grid: "#dde3ea",
  depth: "#1d5c9e",
  water: "#3f8fd6",
  ceiling: "#b4472b",
  temperature: "#0f7f80",
  pressure: "#6b4a9c",
  warning: "#f2b01e",
  alarm: "#c8231c",
};
export type Inks = typeof COLOR_INKS;

export const GREY_INKS: Inks = {
  text: "#222222",
  grid: "#dddddd",
  depth: "#000000",
  water: "#888888",
  ceiling: "#333333",
  temperature: "#333333",
  pressure: "#333333",
  warning: "#ffffff",
  alarm: "#000000",
};

export const TANK_DASHES = ["6 3", "1.5 2.5", "8 2 1.5 2", "3 5"] as const;

export function eventShape(severity: EventSeverity, inks: Inks): string {
  const outline = `stroke="${inks.text}" stroke-width="0.9"`;
  switch (severity) {
    case "alarm":
      return `<path d="M0-5.5 5.5 0 0 5.5-5.5 0z" fill="${inks.alarm}" stroke="#fff" stroke-width="0.7"/>`;
    case "warning":
      return `<path d="M0-5 4.8 3.6H-4.8z" fill="${inks.warning}" ${outline}/>`;
    case "info":
      return `<circle r="2.8" fill="#fff" ${outline}/>`;
    case "state":
      return `<circle r="1.6" fill="${inks.text}"/>`;
  }
}
