import type { Transport } from "@dive/iostream";
import type { ModelSpec } from "../../models/model.js";

/** What differs between the first iDive and the iX3M, on the wire and in a dive. */
export interface Generation {
  readonly commands: Readonly<Record<"identity" | "range" | "header" | "records", number>>;
  readonly identitySize: number;
  readonly headerSize: number;
  /** Before APOS4. */
  readonly recordSize: number;
  /** Header offset of the firmware that recorded the dive. */
  readonly firmwareOffset: number;
  readonly surfaceStepsPerBar: number;
  /** Whether a record says what kind it is. Otherwise all are samples. */
  readonly hasRecordKinds: boolean;
  readonly canRunApos4: boolean;
  readonly canSetClock: boolean;
}

export interface IdiveSpec extends ModelSpec {
  readonly generation: Generation;
  /** The decompression algorithms by their code. */
  readonly algorithms: readonly string[];
}

const IDIVE: Generation = {
  commands: { identity: 0x10, range: 0x98, header: 0xa0, records: 0xa8 },
  identitySize: 10,
  headerSize: 50,
  recordSize: 42,
  firmwareOffset: 46,
  surfaceStepsPerBar: 1000,
  hasRecordKinds: false,
  canRunApos4: false,
  canSetClock: false,
};

const IX3M: Generation = {
  commands: { identity: 0x11, range: 0x78, header: 0x79, records: 0x7a },
  identitySize: 26,
  headerSize: 54,
  recordSize: 54,
  firmwareOffset: 42,
  surfaceStepsPerBar: 10_000,
  hasRecordKinds: true,
  canRunApos4: true,
  canSetClock: true,
};

export const VPM = "VPM";
const OLD_ALGORITHMS = ["Bühlmann", VPM, "Bühlmann and VPM"];
const NEW_ALGORITHMS = ["Bühlmann", "Bühlmann ZHL-16B", "Bühlmann ZHL-16C", VPM];

const DIVESYSTEM = { vendor: "DiveSystem", generation: IDIVE, algorithms: OLD_ALGORITHMS };
const EARLY_RATIO = { vendor: "Ratio", generation: IX3M, algorithms: OLD_ALGORITHMS };
const RATIO = { ...EARLY_RATIO, algorithms: NEW_ALGORITHMS };
const SEAC = { ...EARLY_RATIO, vendor: "Seac" };

const bluetoothName = /^(DS|IX5M|RATIO-)\d+$/i;
type Links = { readonly transports: readonly Transport[]; readonly bluetoothName?: RegExp };
const CABLE: Links = { transports: ["serial"] };
const CLASSIC: Links = { transports: ["serial", "bluetooth"], bluetoothName };
const BLE: Links = { transports: ["serial", "ble"], bluetoothName };

/** The editions of a product line have consecutive model numbers. */
function line(
  kind: typeof RATIO,
  links: Links,
  first: number,
  name: string,
  editions?: string[],
): IdiveSpec[] {
  const products = editions?.map((edition) => `${name} ${edition}`) ?? [name];
  return products.map((product, index) => ({ ...kind, ...links, product, model: first + index }));
}

// Two products end in a space, as they do in the logbooks of apps built on libdivecomputer.
export const MODELS = [
  line(DIVESYSTEM, CABLE, 0x02, "Orca"),
  line(DIVESYSTEM, CABLE, 0x03, "iDive", [
    "Pro",
    "DAN",
    "Tech",
    "Reb",
    "Stealth",
    "Free",
    "Easy",
    "X3M",
    "Deep",
  ]),
  line(EARLY_RATIO, CLASSIC, 0x21, "iX3M GPS", ["Pro ", "Easy", "Deep", "Tech+", "Reb", "Fancy"]),
  line(EARLY_RATIO, CABLE, 0x31, "iX3M Pro", ["Fancy", "Easy", "Pro", "Deep", "Tech+", "Reb"]),
  line(EARLY_RATIO, CABLE, 0x40, "iDive", ["Free", "Fancy", "Easy", "Pro", "Deep", "Tech+", "Reb"]),
  line(EARLY_RATIO, CABLE, 0x50, "iDive Color", ["Free", "Fancy", "Easy", "Pro", "Deep", "Tech+", "Reb"]),
  line(RATIO, BLE, 0x60, "iX3M 2021 GPS", ["Fancy", "Easy", "Pro ", "Deep", "Tech+", "Reb"]),
  line(RATIO, CABLE, 0x70, "iX3M 2021 Pro", ["Fancy", "Easy", "Pro", "Deep", "Tech+", "Reb"]),
  line(RATIO, BLE, 0x80, "iDive 2", ["Free", "Fancy", "Easy", "Pro", "Deep", "Tech", "Reb"]),
  line(RATIO, BLE, 0x90, "iX3M 2 GPS", ["Gauge", "Easy", "Pro", "Deep", "Tech", "Reb"]),
  line(RATIO, BLE, 0x96, "ATOM"),
  line(RATIO, BLE, 0x100, "iX3M 2", ["Gauge", "Easy", "Pro", "Deep", "Tech+"]),
  line(SEAC, CABLE, 0x1000, "Jack"),
  line(SEAC, CABLE, 0x1002, "Guru"),
].flat();
