/**
 * Emulated dive computers that speak the real protocols, for tests and demos without hardware.
 * @module
 */
export {
  createEmulator,
  type Emulator,
  type EmulatorOptions,
  serveEmulator,
  type Traffic,
} from "./create-emulator.js";
export {
  defineEmulator,
  type Emulation,
  type EmulatorContents,
  type EmulatorDefinition,
  type EmulatorLink,
  type FamilyEmulator,
  type HostLine,
} from "./family-emulator.js";
export type { Fault } from "./faults.js";
export { simulateDive } from "./simulation/simulate-dive.js";
export type {
  SimulatedDive,
  SimulatedSample,
  SimulatedTank,
  SimulationOptions,
} from "./simulation/simulated-dive.js";
export { type EmulationOptions, generateDives } from "./start-emulation.js";
