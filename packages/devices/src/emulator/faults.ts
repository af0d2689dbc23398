/**
 * Something that goes wrong on an emulator's link. `at` counts from 0: the packets that the device sends
 * (a file or control answer is one), or for `refuse` the requests that it gets. `count` is how many in a row
 * are hit, by default one.
 */
export type Fault =
  | {
      /** The packet is lost, has a bit flipped, or the request is declined. */
      readonly kind: "drop" | "corrupt" | "refuse";
      /** The first packet or request that is hit. */
      readonly at: number;
      /** How many are hit. */
      readonly count?: number;
    }
  | {
      /** The packet comes late. */
      readonly kind: "delay";
      /** The first packet that is hit. */
      readonly at: number;
      /** How many are hit. */
      readonly count?: number;
      /** How late. */
      readonly milliseconds: number;
    }
  | {
      /** The link is cut in place of the packet. */
      readonly kind: "disconnect";
      /** The packet that is not sent any more. */
      readonly at: number;
    }
  | {
      /** Every request for one dive is declined. */
      readonly kind: "refuse-dive";
      /** Which dive, from 0 for the newest. */
      readonly at: number;
    };

export function faultsAt(faults: readonly Fault[], position: number): Fault[] {
  return faults.filter((fault) => {
    const count = ("count" in fault ? fault.count : undefined) ?? 1;
    return position >= fault.at && position < fault.at + count;
  });
}

/** Flips one bit. Which one depends on the packet's number, so that a series of runs tries many places. */
export function corrupt(packet: Uint8Array, position: number): Uint8Array {
  const target = (position * 31 + (packet.length >> 1)) % packet.length;
  return packet.map((byte, index) => (index === target ? byte ^ (1 << (position % 8)) : byte));
}
