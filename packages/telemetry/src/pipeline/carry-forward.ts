import { type Dive, isSameMix, type Sample, type TankPressure } from "@dive/core";
import { type State, stopCarrier } from "./carry-stop.js";
import type { TelemetrySample } from "./telemetry-dive.js";
import { isNdlPending, tankStatus, tankStatusKey } from "./vendor-values.js";

const CARRIED = [
  "temperature",
  "gas",
  "mode",
  "setpoint",
  "ppO2",
  "cns",
  "ndl",
  "tts",
  "rbt",
  "gradientFactor",
  "heartRate",
  "bearing",
] as const;

function carry<Key extends keyof Sample>(state: State, sample: Sample, key: Key): void {
  const value = sample[key];
  if (value !== undefined) state[key] = value;
}

/** A tank has either a pressure or words, whichever came last. */
function carryTanks(state: State, sample: Sample): void {
  const { pressures = [] } = sample;
  const isReplaced = ({ tank }: TankPressure) =>
    tankStatus(sample, tank) !== undefined || pressures.some((reading) => reading.tank === tank);
  if (sample.extra) state.extra = { ...state.extra, ...sample.extra };
  if (pressures.length === 0 && !state.pressures?.some(isReplaced)) return;

  const kept = state.pressures?.filter((reading) => !isReplaced(reading)) ?? [];
  state.pressures = [...kept, ...pressures.map((reading) => ({ ...reading }))].sort(
    (a, b) => a.tank - b.tank,
  );
  if (state.pressures.length === 0) delete state.pressures;
  for (const { tank } of pressures) {
    if (tankStatus(state, tank) === undefined) continue;
    const { [tankStatusKey(tank)]: _outdated, ...extra } = state.extra ?? {};
    state.extra = extra;
  }
}

function initialState({ gases, mode }: Dive): State {
  const [first] = gases;
  const hasOneMix = first !== undefined && gases.every((gas) => isSameMix(gas, first));
  return { time: 0, ...(hasOneMix && { gas: 0 }), ...(mode && { mode }) };
}

/**
 * Gives a sample for each second that has a depth, holding all that is in force then. A change of gas or
 * mode between two depths gets a sample too, on the straight line between them.
 */
export function carryForward(dive: Dive): TelemetrySample[] {
  const samples = dive.samples.toSorted((a, b) => a.time - b.time);
  const carryStop = stopCarrier(samples);
  const state = initialState(dive);
  const rows: TelemetrySample[] = [];
  const add = (row: TelemetrySample) => {
    if (rows.at(-1)?.time === row.time) rows.pop();
    rows.push(row);
  };
  let changes: State[] = [];

  for (const sample of samples) {
    state.time = Math.floor(sample.time);
    for (const key of CARRIED) carry(state, sample, key);
    if (sample.cells) state.cells = [...sample.cells];
    if (isNdlPending(sample)) state.ndl ??= 0;
    carryStop(state, sample);
    carryTanks(state, sample);

    const { depth } = sample;
    const last = rows.at(-1);
    if (depth !== undefined) {
      for (const change of changes) {
        if (!last) break;
        const share = (change.time - last.time) / (state.time - last.time);
        add({ ...change, depth: last.depth + (depth - last.depth) * share });
      }
      changes = [];
      add({ ...state, depth });
    } else if (last?.time === state.time) {
      add({ ...state, depth: last.depth });
    } else if (sample.gas !== undefined || sample.mode !== undefined) {
      changes.push({ ...state });
    }
  }
  return rows;
}
