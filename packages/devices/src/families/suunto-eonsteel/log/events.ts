import { type EventSeverity, type EventType, gasName } from "@dive/core";
import type { FieldCache, SampleDraft } from "../../../backend/field-cache.js";
import type { ListedGas } from "./gases.js";
import { PASCALS_PER_BAR } from "./header.js";
import type { Sink } from "./records.js";
import type { Values } from "./values.js";

const SEVERITIES = /* @__PURE__ */ new Map<string, EventSeverity>([
  ["State", "state"],
  ["Notify", "info"],
  ["Warning", "warning"],
  ["Alarm", "alarm"],
]);

/** The first match counts. */
const TYPES: readonly (readonly [RegExp, EventType])[] = [
  [/Ceiling/i, "ceiling"],
  [/Broken|Violated|Penalty/i, "violation"],
  [/Safety Stop/i, "safety-stop"],
  [/Deep Stop/i, "deep-stop"],
  [/^Deco/i, "deco"],
  [/Ascent/i, "ascent"],
  [/PO2|oxia/i, "ppo2"],
  [/^(CNS|OTU)/i, "oxygen"],
  [/^(Max\.)?Depth$/i, "depth"],
  [/^Dive Time$/i, "time"],
  [/^(Air Time|Tank Pressure)$/i, "tank"],
  [/^Gas/i, "gas"],
  [/SetPoint/i, "setpoint"],
  [/Circuit Mode/i, "mode"],
];

const ON_THE_LOOP = "Closed Circuit Mode";

/** What events refer to, and the file tells only at its end. */
export interface Settings {
  readonly header: Values;
  readonly gases: readonly (ListedGas | undefined)[];
}

/** Events, gas switches and setpoints. */
export class Events {
  readonly #fields: FieldCache;
  readonly #currentSample: () => SampleDraft;
  readonly #lastNames = new Map<string, string>();
  readonly #unresolved: ((settings: Settings) => void)[] = [];
  #customSetpoint: number | undefined;
  #isOnLoop = false;

  constructor(fields: FieldCache, currentSample: () => SampleDraft) {
    this.#fields = fields;
    this.#currentSample = currentSample;
  }

  /** `path` is what follows `Events.` or `Events+`. */
  sink(path: string): Sink | undefined {
    switch (path) {
      case "GasSwitch.GasNumber":
        return { number: (gasNumber) => this.#switchGas(gasNumber) };
      case "GasEdit.InsertGasNumber":
        return { number: (gasNumber) => this.#editGas("Create", gasNumber) };
      case "GasEdit.RemoveGasNumber":
        return { number: (gasNumber) => this.#editGas("Remove", gasNumber) };
      case "Bookmark.Name":
        return { number: (value) => this.#addBookmark(value), text: () => this.#addBookmark() };
      case "SetPoint.Type":
        return { text: (level) => this.#switchSetpoint(level.toLowerCase()) };
      case "SetPoint.PO2":
      case "Events.SetPoint.PO2":
        return {
          number: (pascals) => {
            this.#customSetpoint = pascals / PASCALS_PER_BAR;
          },
        };
      default:
        return this.#conditionSink(path);
    }
  }

  resolve(settings: Settings): void {
    for (const resolve of this.#unresolved) resolve(settings);
  }

  #conditionSink(path: string): Sink | undefined {
    const [kind = "", part] = path.split(".");
    const severity = SEVERITIES.get(kind);
    if (!severity) return undefined;
    if (part === "Type") return { text: (name) => this.#lastNames.set(kind, name) };
    if (part !== "Active") return undefined;
    return {
      number: (active) => this.#addCondition(this.#lastNames.get(kind) ?? kind, severity, active !== 0),
    };
  }

  #addCondition(name: string, severity: EventSeverity, isActive: boolean): void {
    const sample = this.#currentSample();
    const type = TYPES.find(([pattern]) => pattern.test(name))?.[1];
    this.#fields.addEvent({ time: sample.time, name, severity, type, phase: isActive ? "begin" : "end" });
    if (name !== ON_THE_LOOP || isActive === this.#isOnLoop) return;
    this.#isOnLoop = isActive;
    sample.mode = isActive ? "ccr" : "oc";
  }

  #addBookmark(value?: number): void {
    const { time } = this.#currentSample();
    this.#fields.addEvent({ time, name: "Bookmark", severity: "info", type: "bookmark", value });
  }

  #switchGas(gasNumber: number): void {
    const sample = this.#currentSample();
    this.#unresolved.push(({ gases }) => {
      const listed = gases[gasNumber - 1];
      if (listed) sample.gas = listed.index;
    });
  }

  #editGas(verb: string, gasNumber: number): void {
    const { time } = this.#currentSample();
    this.#unresolved.push(({ gases }) => {
      const listed = gases[gasNumber - 1];
      const name = `${verb} gas ${gasNumber}${listed ? ` (${gasName(listed.gas)})` : ""}`;
      this.#fields.addEvent({ time, name, severity: "info", type: "gas" });
    });
  }

  #switchSetpoint(level: string): void {
    const sample = this.#currentSample();
    const custom = this.#customSetpoint;
    this.#unresolved.push(({ header }) => {
      let setpoint: number | undefined;
      if (level === "low") setpoint = header.positive("Header.Diving.LowSetPoint", PASCALS_PER_BAR);
      if (level === "high") setpoint = header.positive("Header.Diving.HighSetPoint", PASCALS_PER_BAR);
      if (level === "custom") setpoint = custom;
      if (setpoint) sample.setpoint = setpoint;
    });
  }
}
