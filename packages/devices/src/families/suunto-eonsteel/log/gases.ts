import type { Gas, GasUse } from "@dive/core";
import type { FieldCache } from "../../../backend/field-cache.js";
import type { Sink } from "./records.js";
import { Values } from "./values.js";

export const GAS_LIST = "Header.Diving.Gases";

const USES = /* @__PURE__ */ new Map<string | undefined, GasUse>([
  ["Diluent", "diluent"],
  ["Oxygen", "oxygen"],
]);

/** A gas that the dive has, with its index there. */
export interface ListedGas {
  readonly index: number;
  readonly gas: Gas;
}

/** The file's gases. Each is also a tank. */
export class GasList {
  readonly #entries: Values[] = [];

  /** `path` is what follows {@link GAS_LIST}: `+Gas.State` starts a gas, and `.Gas.Oxygen` adds to it. */
  sink(path: string): Sink {
    const name = path.slice(".Gas.".length);
    const entry = () => {
      if (path.startsWith("+")) this.#entries.push(new Values());
      return this.#entries.at(-1)?.sink(name);
    };
    return { number: (value) => entry()?.number(value), text: (value) => entry()?.text(value) };
  }

  /** Adds gases and at least `tankCount` tanks. Returns the gases in the file's order, with gaps for impossible mixes. */
  report(fields: FieldCache, tankCount: number): readonly (ListedGas | undefined)[] {
    const gases = this.#entries.map((entry) => {
      const [oxygen, helium] = [entry.positive("Oxygen") ?? 0, entry.positive("Helium") ?? 0];
      const use = USES.get(entry.text("State"));
      const gas = { o2: oxygen / 100, he: helium / 100, use };
      const listed = oxygen > 0 && oxygen + helium <= 100 ? { index: fields.addGas(gas), gas } : undefined;
      const tank = fields.addTank({
        gas: listed?.index,
        use,
        volume: entry.positive("TankSize"),
        workPressure: entry.positive("TankFillPressure"),
        startPressure: entry.positive("StartPressure"),
        endPressure: entry.positive("EndPressure"),
        transmitter: entry.text("TransmitterID"),
      });
      for (const moment of ["Start", "End"]) {
        const charge = entry.positive(`Transmitter${moment}BatteryCharge`);
        if (charge) fields.setText(`T${tank + 1} battery at ${moment.toLowerCase()}`, `${charge}%`);
      }
      return listed;
    });
    // The list is at the file's end, so a file that was cut off has pressures of tanks that it never describes.
    for (let tank = gases.length; tank < tankCount; tank++) fields.addTank();
    return gases;
  }
}
