import {
  Depth,
  type DiveMode,
  type Gas,
  Pressure,
  type Sample,
  type Tank,
  type TankPressure,
  Temperature,
} from "@dive/core";
import type { Source } from "../format/source.js";
import { type Draft, ifFilled, ifKnown, indexOfMix, isMix, rounded, setKnown } from "../format/values.js";
import type { Columns, Line } from "./sheet.js";

export const TIME = "Time (sec)";

const TRANSMITTERS = [1, 2, 3, 4].map((slot) => ({
  heading: `Tank ${slot} pressure (PSI)`,
  key: `tank${slot}Status`,
}));
const CELLS = [1, 2, 3].map((cell) => ({
  heading: `External O2 Sensor ${cell} (mV)`,
  key: `cell${cell}Millivolts`,
}));

type Extra = Record<string, string | number | boolean | undefined>;

/** Builds a profile from the sample rows of one dive. */
export class Profile {
  readonly samples: Sample[] = [];
  readonly gases: Gas[] = [];
  /** By transmitter slot. */
  readonly tanks: Draft<Tank>[] = [];
  mode: DiveMode | undefined;

  readonly #source: Source;
  readonly #columns: Columns;
  readonly #imperial: boolean;
  #extra: Extra = {};
  #gas: number | undefined;
  #circuit: DiveMode | undefined;
  #hasStop = false;
  #hasNdl = false;

  constructor(source: Source, columns: Columns, imperial: boolean) {
    this.#source = source;
    this.#columns = columns;
    this.#imperial = imperial;
  }

  /** The export has float noise such as 8.900001. */
  meters(depth: number | undefined): number | undefined {
    return ifKnown(depth, (value) =>
      this.#imperial ? Depth.fromFeet(rounded(value, 3)).meters : rounded(value, 3),
    );
  }

  add(line: Line, time: number): void {
    const number = (heading: string) => this.#columns.number(line, heading);
    const sample: Draft<Sample> = { time };
    const extra: Extra = {
      gasSwitchNeeded: this.#columns.flag(line, "Gas Switch Needed"),
      externalPpO2: this.#columns.flag(line, "External PPO2"),
    };
    const celsius = (degrees: number) =>
      this.#imperial ? Temperature.fromFahrenheit(degrees).celsius : degrees;
    setKnown(sample, "depth", this.meters(number("Depth")));
    setKnown(sample, "temperature", ifKnown(number("Water Temp"), celsius));
    setKnown(
      sample,
      "ppO2",
      ifKnown(number("Average PPO2"), (bar) => rounded(bar, 3)),
    );
    setKnown(
      sample,
      "rbt",
      ifKnown(this.#columns.numberIfAny(line, "Gas Time Remaining"), (minutes) => minutes * 60),
    );
    setKnown(sample, "pressures", ifFilled(this.#readPressures(line, extra)));
    this.#readDeco(line, sample, extra);
    this.#readBreathing(line, sample);
    // The flag reads backwards: False means that cells are in use. Without cells, the third logs about 199 mV.
    if (extra.externalPpO2 !== true) {
      for (const { heading, key } of CELLS) extra[key] = number(heading);
    }
    setKnown(sample, "extra", this.#changesIn(extra));
    this.samples.push(sample);
  }

  #changesIn(extra: Extra): Sample["extra"] {
    const changes: Record<string, string | number | boolean> = {};
    for (const [key, value] of Object.entries(extra)) {
      if (value !== undefined && value !== this.#extra[key]) changes[key] = value;
    }
    this.#extra = extra;
    return ifFilled(changes);
  }

  #readPressures(line: Line, extra: Extra): TankPressure[] {
    return TRANSMITTERS.flatMap(({ heading, key }, tank) => {
      // Pressures are psi in metric exports too.
      const psi = this.#columns.numberIfAny(line, heading);
      if (psi === undefined) extra[key] = this.#columns.text(line, heading) || undefined;
      if (psi === undefined || (psi === 0 && this.tanks[tank]?.startPressure === undefined)) return [];
      const pressure = Pressure.fromPsi(psi).bar;
      while (this.tanks.length <= tank) this.tanks.push({});
      this.tanks[tank] = {
        startPressure: this.tanks[tank]?.startPressure ?? pressure,
        endPressure: pressure,
      };
      return [{ tank, pressure }];
    });
  }

  #readDeco(line: Line, sample: Draft<Sample>, extra: Extra): void {
    const seconds = (heading: string) =>
      ifKnown(this.#columns.number(line, heading), (minutes) => minutes * 60);
    const stopDepth = this.meters(this.#columns.number(line, "First Stop Depth"));
    if (stopDepth !== undefined && (stopDepth > 0 || this.#hasStop)) {
      sample.stopDepth = stopDepth;
      setKnown(sample, "stopTime", seconds("First Stop Time"));
      this.#hasStop = stopDepth > 0;
    }
    setKnown(sample, "tts", seconds("Time To Surface (min)"));
    // The first rows have an NDL of 0 because none is computed yet, not because of decompression.
    const ndl = seconds("Current NDL");
    this.#hasNdl ||= this.#hasStop || (ndl ?? 0) > 0;
    if (this.#hasNdl) setKnown(sample, "ndl", ndl);
    else if (ndl === 0) extra.ndlPending = true;
  }

  #readBreathing(line: Line, sample: Draft<Sample>): void {
    const flag = this.#columns.number(line, "Current Circuit Mode");
    const circuit = ifKnown(flag, (open): DiveMode => (open === 0 ? "ccr" : "oc")) ?? this.#circuit;
    if (circuit !== this.#circuit) setKnown(sample, "mode", circuit);
    this.#circuit = circuit;
    if (this.mode !== "ccr") this.mode = circuit;

    const o2 = this.#columns.number(line, "Fraction O2");
    if (o2 === undefined || o2 === 0) return;
    const mix = { o2: rounded(o2, 3), he: rounded(this.#columns.number(line, "Fraction He") ?? 0, 3) };
    if (!isMix(mix)) {
      this.#source.unreadable(
        "The gas",
        `${mix.o2}/${mix.he}`,
        "fractions that add up to 1 at most",
        line.number,
      );
      return;
    }
    const gas = indexOfMix(this.gases, circuit === "ccr" ? { ...mix, use: "diluent" } : mix);
    this.#source.checkCount(this.gases, line.number);
    if (gas !== this.#gas) sample.gas = gas;
    this.#gas = gas;
  }
}
