import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import type { FieldCache } from "../../../backend/field-cache.js";
import { type Layout, SLOT_BLOCK } from "./layouts.js";
import { RecordCursor } from "./record-cursor.js";

export const STEPS_PER_BAR = 128;
const NO_TRANSMITTER = 0xffff;

/** The index of each slot's gas and tank in the dive. A slot can have either without the other. */
export interface Slots {
  readonly gases: ReadonlyMap<number, number>;
  readonly tanks: ReadonlyMap<number, number>;
}

/** Finds all gases and tanks before any sample is read, since a slot's block can follow the samples that use it. */
export function readSlots(data: ByteReader, layout: Layout, isFreedive: boolean, fields: FieldCache): Slots {
  const gases = new Map<number, number>();
  const tanks = new Map<number, number>();

  function addGas(slot: number, o2: number, he: number): void {
    if (gases.has(slot) || (o2 === 0 && he === 0)) return;
    gases.set(slot, fields.addGas({ o2: o2 / 100, he: he / 100 }));
  }

  function addTank(slot: number, start: number, end: number): void {
    if (tanks.has(slot) || (start === 0 && end === 0) || start === NO_TRANSMITTER || end === NO_TRANSMITTER) {
      return;
    }
    const bar = (steps: number) => steps / STEPS_PER_BAR || undefined;
    tanks.set(slot, fields.addTank({ startPressure: bar(start), endPressure: bar(end) }));
  }

  for (const [slot, { o2, pressures }] of layout.slots.entries()) {
    addGas(slot, data.u8(o2), 0);
    if (pressures && !isFreedive) addTank(slot, data.u16le(pressures[0]), data.u16le(pressures[1]));
  }

  const records = new RecordCursor(data, layout);
  for (let type = records.next(); type; type = records.next()) {
    if (type.kind !== "block" || records.value < 2) continue;
    const block = data.slice(records.blockOffset, records.value - 1);
    const slot = block.u8(0) - SLOT_BLOCK.firstKind;
    if (slot < 0 || slot >= SLOT_BLOCK.slots) continue;
    block.require(0, SLOT_BLOCK.size);
    addGas(slot, block.u16le(SLOT_BLOCK.o2), block.u16le(SLOT_BLOCK.he));
    addTank(slot, block.u16le(SLOT_BLOCK.start), block.u16le(SLOT_BLOCK.end));
  }

  for (const [slot, tank] of tanks) fields.updateTank(tank, { gas: gases.get(slot) });
  return { gases, tanks };
}
