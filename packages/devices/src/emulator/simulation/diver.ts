import type { Meters, Seconds } from "@dive/core";
import type { Scenario, Supply } from "./scenarios.js";
import type { SimulatedSample } from "./simulated-dive.js";
import { ToyTissues } from "./toy-tissues.js";

const DESCENT_RATE = 18 / 60; // m/s
const ASCENT_RATE = 9 / 60;
const FREEDIVE_RATE = 0.8;
const OPEN_CIRCUIT_USE = 15 / 60; // surface litres a second
const LOOP_USE = 1 / 60;
const RESERVE = 40; // bar
const SHALLOW_STOP = 5; // m
const SHALLOW_STOP_TIME = 180;

export const roundTo = (value: number, decimals: number) =>
  Math.round(value * 10 ** decimals) / 10 ** decimals;
const wholeMinutes = (seconds: Seconds) => 60 * Math.min(99, Math.max(0, Math.floor(seconds / 60)));

/** Swims a scenario second by second, and keeps below the ceiling on the way up. */
export class Diver {
  readonly #scenario: Scenario;
  readonly #interval: Seconds;
  readonly #tissues = new ToyTissues();
  readonly #pressures: number[];
  readonly #samples: SimulatedSample[] = [];
  #supply: Supply;
  #time = 0;
  #depth = 0;
  #cns = 0.01;

  constructor(scenario: Scenario, interval: Seconds) {
    this.#scenario = scenario;
    this.#interval = interval;
    this.#supply = scenario.supplies[0];
    this.#pressures = scenario.supplies.map(({ fill }) => fill);
  }

  swim(): SimulatedSample[] {
    for (const [level, minutes] of this.#scenario.levels) {
      while (Math.abs(this.#depth - level) > 0.5) this.#step(level);
      for (let second = 0; second < minutes * 60; second++) {
        this.#step(level + 0.8 * Math.sin(second / 47) + 0.4 * Math.sin(second / 17));
      }
    }
    let shallowTime = this.#scenario.mode === "freedive" ? SHALLOW_STOP_TIME : 0;
    while (this.#depth > 0 || this.#time % this.#interval !== 0) {
      this.#supply = this.#scenario.supplies.findLast(({ from = -1 }) => this.#depth <= from) ?? this.#supply;
      if (this.#depth <= SHALLOW_STOP + 1) shallowTime++;
      this.#step(Math.max(this.#stopDepth, shallowTime < SHALLOW_STOP_TIME ? SHALLOW_STOP : 0));
    }
    return this.#samples;
  }

  get #stopDepth(): Meters {
    return 3 * Math.ceil(this.#tissues.ceiling / 3);
  }

  get #ambient(): number {
    return 1 + this.#depth / 10;
  }

  get #setpoint(): number {
    if (this.#scenario.mode !== "ccr" || this.#supply.use !== "diluent") return 0;
    return this.#depth > 12 ? 1.3 : 0.7;
  }

  get #ppO2(): number {
    return Math.max(this.#setpoint, this.#supply.o2 * this.#ambient);
  }

  get #barPerSecond(): number {
    return (
      (this.#supply.use === "diluent" ? LOOP_USE : OPEN_CIRCUIT_USE) * (this.#ambient / this.#supply.volume)
    );
  }

  #step(target: Meters): void {
    const scubaRate = target > this.#depth ? DESCENT_RATE : ASCENT_RATE;
    const rate = this.#scenario.mode === "freedive" ? FREEDIVE_RATE : scubaRate;
    this.#depth = Math.min(this.#depth + rate, Math.max(this.#depth - rate, target));
    this.#tissues.breathe(this.#ambient - this.#ppO2, 1);
    this.#cns += Math.max(0, this.#ppO2 - 0.5) / 8000;
    const gas = this.#scenario.supplies.indexOf(this.#supply);
    this.#pressures[gas] = (this.#pressures[gas] ?? 0) - this.#barPerSecond;
    if (++this.#time % this.#interval === 0) this.#samples.push(this.#sample(gas));
  }

  #sample(gas: number): SimulatedSample {
    const time = this.#time;
    const stopDepth = this.#stopDepth;
    const { ceiling } = this.#tissues;
    const ppO2 = roundTo(this.#ppO2, 2);
    return {
      time,
      depth: roundTo(this.#depth, 2),
      temperature: roundTo(this.#scenario.surfaceTemperature - this.#depth / 8, 1),
      gas,
      isOnLoop: this.#supply.use === "diluent",
      pressures: this.#pressures.map((pressure) => roundTo(pressure, 1)),
      setpoint: this.#setpoint,
      ppO2,
      cells: [-0.02, 0, 0.03].map((error) => roundTo(ppO2 + error, 2)),
      cns: roundTo(this.#cns, 2),
      ndl: stopDepth > 0 ? 0 : wholeMinutes(this.#tissues.ndl(this.#ambient - this.#ppO2)),
      stopDepth,
      stopTime: stopDepth > 0 ? 60 * Math.ceil(ceiling - stopDepth + 3) : 0,
      tts: 60 * Math.ceil(this.#depth / ASCENT_RATE / 60 + ceiling * 1.5),
      rbt: wholeMinutes(((this.#pressures[gas] ?? 0) - RESERVE) / this.#barPerSecond),
      heartRate: Math.round(82 + 9 * Math.sin(time / 200)),
      bearing: Math.floor(40 + time / 15) % 360,
    };
  }
}
