import type { GasUse } from "@dive/core";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import type { FieldCache } from "../../../backend/field-cache.js";
import { type GasSlots, MIX_SLOT, MODE, ON_LOOP } from "./layouts.js";

/** In percent. */
interface Mix {
  readonly oxygen: number;
  readonly helium: number;
}

const isPossible = ({ oxygen, helium }: Mix) => oxygen > 0 && oxygen + helium <= 100;

function readMixes(data: ByteReader, { tag, offset, count }: GasSlots, mode: number): Mix[] {
  if (mode === MODE.gauge || mode === MODE.freedive) return [];
  if (mode === MODE.air) return [{ oxygen: 21, helium: 0 }];
  if (tag === undefined) {
    const mixes = [...data.bytes(offset, count)].map((oxygen) => ({ oxygen, helium: 0 }));
    const end = mixes.findIndex(({ oxygen }) => oxygen === 0 || oxygen === 0xff);
    return end < 0 ? mixes : mixes.slice(0, end);
  }
  return Array.from({ length: count }, (_, slot) => ({
    oxygen: data.u8(offset + slot * MIX_SLOT.size + MIX_SLOT.oxygen),
    helium: data.u8(offset + slot * MIX_SLOT.size + MIX_SLOT.helium),
  }));
}

/** Adds the header's gases to the dive, and finds the ones that events name. */
export class Gases {
  /** The index of the gas that the dive starts on. */
  readonly first: number | undefined;
  /** Whether the dive starts on the loop. */
  readonly startsOnLoop: boolean;
  readonly #fields: FieldCache;
  readonly #diluents: number;
  /** An empty slot has no index. */
  readonly #slots: readonly (Mix & { readonly index?: number })[];

  constructor(data: ByteReader, fields: FieldCache, slots: GasSlots, mode: number) {
    const mixes = readMixes(data, slots, mode);
    const usesSlots = mixes.length === slots.count && mode !== MODE.air;
    this.#fields = fields;
    this.#diluents = usesSlots ? (slots.diluents ?? 0) : 0;
    this.#slots = mixes.map((mix, slot) => {
      const gas = this.#gasOf(mix, slot < this.#diluents);
      return isPossible(mix) ? { ...mix, index: fields.addGas(gas) } : mix;
    });
    const selector = usesSlots && slots.firstGas !== undefined ? data.u8(slots.firstGas) : 0;
    this.startsOnLoop = (selector & ON_LOOP) !== 0;
    this.first = this.#slots[this.#slotOf(selector & ~ON_LOOP, this.startsOnLoop)]?.index;
  }

  /** The open-circuit gas with this oxygen and no helium. */
  nitrox(oxygen: number): number | undefined {
    const slot = this.#slots.slice(this.#diluents).find((mix) => mix.oxygen === oxygen && mix.helium === 0);
    return slot?.index ?? this.#unlisted({ oxygen, helium: 0 }, false);
  }

  /** The gas that a switch names by both its number and its mix. */
  numbered(number: number, isOnLoop: boolean, mix: Mix): number | undefined {
    const slot = this.#slots[this.#slotOf(number, isOnLoop)];
    const agrees = slot?.oxygen === mix.oxygen && slot.helium === mix.helium;
    return agrees ? slot.index : this.#unlisted(mix, isOnLoop);
  }

  #slotOf(number: number, isOnLoop: boolean): number {
    return isOnLoop ? number : number + this.#diluents;
  }

  /** The switch says what was breathed, even where the header lacks that mix. */
  #unlisted(mix: Mix, isOnLoop: boolean): number | undefined {
    return isPossible(mix)
      ? this.#fields.gasIndex(this.#gasOf(mix, isOnLoop && this.#diluents > 0))
      : undefined;
  }

  #gasOf({ oxygen, helium }: Mix, isDiluent: boolean) {
    const use: GasUse | undefined = isDiluent ? "diluent" : undefined;
    return { o2: oxygen / 100, he: helium / 100, use };
  }
}
