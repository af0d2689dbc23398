import { DiveError } from "@dive/core";
import { fullUuid, type GattCharacteristic } from "./gatt-connection.js";
import type { BleProfile } from "./profiles.js";

/** The characteristics behind one direction each. */
export interface Channel {
  readonly write: GattCharacteristic;
  readonly notify: GattCharacteristic;
}

export function findProfile(
  services: readonly string[],
  profiles: readonly BleProfile[],
): { profile: BleProfile; service: string } {
  for (const profile of profiles) {
    const service = services.find((uuid) => fullUuid(uuid) === fullUuid(profile.service));
    if (service !== undefined) return { profile, service };
  }
  const offered = services.map(fullUuid).join(", ") || "none";
  throw new DiveError(
    "unsupported",
    `The device has no known dive-computer service (it offers ${offered}). Is it in download mode?`,
  );
}

export function findByUuid(all: readonly GattCharacteristic[], uuid: string): GattCharacteristic | undefined {
  return all.find((characteristic) => fullUuid(characteristic.uuid) === fullUuid(uuid));
}

export function findChannel(
  all: readonly GattCharacteristic[],
  { name, write, notify }: Pick<BleProfile, "name" | "write" | "notify">,
): Channel {
  function pick(uuids: readonly string[] | undefined, abilities: readonly string[]): GattCharacteristic {
    const found = uuids
      ? uuids.map((uuid) => findByUuid(all, uuid)).find(Boolean)
      : all.find(({ properties }) => abilities.some((ability) => properties.includes(ability)));
    if (found) return found;
    const wanted = uuids?.join(" or ") ?? `that allows ${abilities.join(" or ")}`;
    throw new DiveError("unsupported", `The ${name} service has no characteristic ${wanted}`);
  }
  return {
    write: pick(write, ["write", "writeWithoutResponse"]),
    notify: pick(notify, ["notify", "indicate"]),
  };
}
