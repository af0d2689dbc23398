/** What is known to be true of a family's code. docs/supported-models.md is generated from this. */
export interface Evidence {
  /** The page in docs/protocols, if it is not named after the family. */
  readonly page?: string;
  /** Real dives that decode to the values of an independent reader, and of which models. */
  readonly realDives?: string;
  /** Real recorded exchanges and memory images that a download has been run against. */
  readonly realTraffic?: string;
  /** The other implementation that has downloaded from the emulator and parsed its dives. */
  readonly crossCheck: string;
  /** Links on which dive data has no checksum. */
  readonly unchecked?: string;
}

const crossCheck = "libdivecomputer";

export const EVIDENCE: Readonly<Record<string, Evidence>> = {
  atomics_cobalt: { crossCheck },
  cochran_commander: {
    realDives: "10: Commander TM, I, II, EMC-14",
    realTraffic: "3 memory images",
    crossCheck,
    unchecked: "all",
  },
  cressi_leonardo: { realDives: "1: Leonardo", crossCheck },
  divesoft_freedom: { realDives: "4: Freedom, Liberty", crossCheck },
  divesystem_idive: { realDives: "1: iX3M 2021", realTraffic: "part of a download", crossCheck },
  garmin: { realDives: "7: Descent Mk1, Mk2", crossCheck: "Subsurface's fork" },
  hw_frog: { page: "heinrichs-weikamp", crossCheck, unchecked: "all" },
  hw_ostc: {
    page: "heinrichs-weikamp",
    realDives: "11: OSTC, Mk2, 2N",
    realTraffic: "2 memory images",
    crossCheck,
    unchecked: "all",
  },
  hw_ostc3: {
    page: "heinrichs-weikamp",
    realDives: "1 header, no profile: Nano",
    crossCheck,
    unchecked: "all",
  },
  liquivision_lynx: { crossCheck },
  mares_iconhd: { realDives: "3: Puck Pro", realTraffic: "a whole download", crossCheck, unchecked: "all" },
  mclean_extreme: { crossCheck },
  oceanic_atom2: { crossCheck },
  oceanic_veo250: { crossCheck },
  oceanic_vtpro: { crossCheck },
  oceans_s1: { crossCheck },
  reefnet_sensus: { page: "reefnet", crossCheck },
  reefnet_sensuspro: { page: "reefnet", crossCheck },
  reefnet_sensusultra: { page: "reefnet", realDives: "3", realTraffic: "a memory image", crossCheck },
  shearwater_petrel: {
    page: "shearwater",
    realDives: "4: Petrel, Peregrine, Teric",
    realTraffic: "parts of 2 downloads",
    crossCheck,
    unchecked: "all",
  },
  shearwater_predator: { page: "shearwater", crossCheck, unchecked: "all" },
  suunto_d9: { crossCheck },
  suunto_eonsteel: { realDives: "1: EON Steel", crossCheck, unchecked: "usbhid" },
  tecdiving_divecomputereu: { crossCheck },
  uwatec_smart: {
    realDives: "12: Smart Z, Aladin Tec, Aladin Sport Matrix",
    realTraffic: "the start of a session",
    crossCheck,
    unchecked: "irda, usbhid, ble",
  },
};
