import { describeFamily } from "../../testing/family-suite.testing.js";
import { atom2Family, veo250Family, vtProFamily } from "./index.js";

// These have no dives to download. protocol.test.ts and parser.test.ts cover them.
const WITHOUT_DIVE_MEMORY = ["Veo 1.0", "XR-1 NX"];
// The first model on each transport gets the fault tests and a dump, so it is one with a small memory.
const isFirst = ({ product }) => Number(product === "i300C");

const atom2 = atom2Family
  .filter(({ product }) => !WITHOUT_DIVE_MEMORY.includes(product))
  .sort((first, second) => isFirst(second) - isFirst(first));

describeFamily(atom2, { skips: "known", alsoOn: ["Pro Plus 4"] });
describeFamily(veo250Family, { skips: "known" });
describeFamily(vtProFamily, { skips: "known", alsoOn: ["VT Pro"] });
