import { type DiveEvent, type Gas, omitAbsent, type Sample, type Seconds, type Tank } from "@dive/core";
import type { Source } from "../format/source.js";
import {
  byTime,
  type Draft,
  ifFilled,
  ifKnown,
  ifPositive,
  isMix,
  rounded,
  setKnown,
} from "../format/values.js";
import type { Entry } from "./entry.js";
import { readEvents } from "./events.js";

const ZONED = /(?:z|[-+]\d\d:?\d\d)$/i;
/** Below this, in metres, a time to surface of 0 means that none was computed. */
const NEAR_SURFACE = 2;

/** Milliseconds since 1970. A time that states no zone is in `zone`, never in the host's. */
function instant(text: string | undefined, zone: string): number {
  const iso = (text ?? "").replace(" ", "T");
  return /^\d{4}-\d\d-\d\dT/.test(iso) ? Date.parse(ZONED.test(iso) ? iso : iso + zone) : Number.NaN;
}

/** Builds a profile from the export's records, of which few have a depth. */
export class Profile {
  readonly samples: Draft<Sample>[] = [];
  readonly events: DiveEvent[] = [];
  readonly gases: Gas[] = [];
  readonly tanks: Draft<Tank>[] = [];

  readonly #source: Source;
  /** Only the EON lists its mixes. It numbers them from 1. */
  readonly #gasByNumber = new Map<number, number>();
  readonly #tankByTransmitter = new Map<string, Draft<Tank>>();
  readonly #statedTanks: number;
  /** Values from records without a depth, which join the next one that has. */
  #waiting: Partial<Draft<Sample>> = {};
  #waitingCylinders: Entry | undefined;
  #hasCeiling = false;

  constructor(source: Source, header: Entry, records: readonly Entry[]) {
    this.#source = source;
    for (const [index, gas] of header.child("Diving").list("Gases").entries()) this.#addGas(gas, index + 1);
    this.#statedTanks = this.tanks.length;

    const [zone = "Z"] =
      ZONED.exec(header.text("DateTime") ?? "") ?? ZONED.exec(records[0]?.text("TimeISO8601") ?? "") ?? [];
    const start = instant(header.text("DateTime"), zone);
    const timed = records
      .map((record) => ({ record, time: (instant(record.text("TimeISO8601"), zone) - start) / 1000 }))
      .filter(({ time }) => !Number.isNaN(time));
    if (timed.length < records.length) {
      source.warn(
        "skipped-row",
        `${records.length - timed.length} records have no readable time and are left out`,
      );
    }
    for (const { record, time } of timed.sort(byTime)) this.#add(record, Math.max(0, Math.floor(time)));
  }

  #addGas(entry: Entry, number: number): void {
    const use = entry.text("State")?.toLowerCase();
    const mix: Gas = omitAbsent({
      o2: entry.number("Oxygen") ?? 0,
      he: entry.number("Helium") ?? 0,
      use: use === "diluent" || use === "oxygen" ? use : undefined,
    });
    const gas = isMix(mix) ? this.gases.push(mix) - 1 : undefined;
    if (gas !== undefined) this.#gasByNumber.set(number, gas);
    else if (mix.o2 !== 0) {
      this.#source.unreadable(`Gas ${number}`, `${mix.o2}/${mix.he}`, "fractions that add up to 1 at most");
    }
    const tank = omitAbsent({
      volume: ifKnown(ifPositive(entry.number("TankSize")), (cubicMeters) => rounded(cubicMeters * 1000, 3)),
      workPressure: entry.bar("TankFillPressure"),
      startPressure: entry.bar("StartPressure"),
      endPressure: entry.bar("EndPressure"),
      transmitter: entry.text("TransmitterID"),
    });
    if (ifFilled(tank)) this.#addTank(`${number} Pressure`, omitAbsent({ ...tank, gas }));
  }

  #addTank(transmitter: string, tank: Draft<Tank>): Draft<Tank> {
    this.#tankByTransmitter.set(transmitter, tank);
    this.tanks.push(tank);
    this.#source.checkCount(this.tanks);
    return tank;
  }

  #add(record: Entry, time: Seconds): void {
    for (const item of [...record.list("Events"), ...record.list("DiveEvents")]) {
      this.events.push(...readEvents(item, time));
      const number = item.child("GasSwitch").number("GasNumber");
      if (number !== undefined) this.#switchGas(number, time);
    }
    const temperature = record.celsius("Temperature");
    if (temperature !== undefined) this.#waiting.temperature = temperature;
    const beatsPerSecond = ifPositive(record.number("HR"));
    if (beatsPerSecond !== undefined) this.#waiting.heartRate = Math.round(beatsPerSecond * 60);
    if (record.has("Cylinders")) this.#waitingCylinders = record;

    const depth = record.number("Depth");
    if (depth === undefined) return;
    const sample = this.#sampleAt(time);
    Object.assign(sample, { depth }, this.#waiting);
    this.#waiting = {};
    this.#readDeco(record, sample, depth);
    this.#readCylinders(this.#waitingCylinders ?? record, sample);
    this.#waitingCylinders = undefined;
  }

  /** A gas switch and a depth in the same second share a sample. */
  #sampleAt(time: Seconds): Draft<Sample> {
    const last = this.samples.at(-1);
    if (last?.time === time && last.depth === undefined) return last;
    const sample = { time };
    this.samples.push(sample);
    return sample;
  }

  #switchGas(number: number, time: Seconds): void {
    const gas = this.#gasByNumber.get(number);
    if (gas !== undefined) this.#sampleAt(time).gas = gas;
    else this.events.push({ time, name: "Gas switch", severity: "state", type: "gas", value: number });
  }

  #readDeco(record: Entry, sample: Draft<Sample>, depth: number): void {
    const ceiling = record.number("Ceiling");
    if (ceiling !== undefined && (ceiling > 0 || this.#hasCeiling)) {
      sample.stopDepth = ceiling;
      this.#hasCeiling = ceiling > 0;
    }
    setKnown(sample, "ndl", record.number("NoDecTime"));
    const tts = record.number("TimeToSurface");
    setKnown(sample, "tts", depth > NEAR_SURFACE ? ifPositive(tts) : tts);
    const gf99 = record.child("RtGradientFactors").number("gf99");
    if (gf99 !== undefined && gf99 >= 0) sample.gradientFactor = gf99 / 100;
  }

  #readCylinders(record: Entry, sample: Draft<Sample>): void {
    const cylinders = record.list("Cylinders");
    const pressures = cylinders.flatMap((cylinder) =>
      // `Pressure2` is a second transmitter on the same gas.
      ["Pressure", "Pressure2"].flatMap((name) => {
        const pressure = cylinder.bar(name);
        if (pressure === undefined) return [];
        const number = cylinder.number("GasNumber") ?? 0;
        const tank =
          this.#tankByTransmitter.get(`${number} ${name}`) ??
          this.#addTank(
            `${number} ${name}`,
            omitAbsent({ startPressure: pressure, gas: this.#gasByNumber.get(number) }),
          );
        const index = this.tanks.indexOf(tank);
        if (index >= this.#statedTanks) tank.endPressure = pressure;
        return [{ tank: index, pressure }];
      }),
    );
    setKnown(sample, "pressures", ifFilled(pressures));
    const gasTimes = [record, ...cylinders].flatMap((entry) => ifPositive(entry.number("GasTime")) ?? []);
    if (gasTimes.length === 1) setKnown(sample, "rbt", gasTimes[0]);
  }
}
