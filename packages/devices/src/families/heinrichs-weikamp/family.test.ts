import { describeFamily } from "../../testing/family-suite.testing.js";
import { classicFamily, frogFamily, hwosFamily } from "./index.js";

const unchecked = ["serial", "bluetooth", "ble"];

describeFamily(classicFamily, { skips: "never", unchecked });
describeFamily(frogFamily, { skips: "known", unchecked });
describeFamily(hwosFamily, { skips: "known", unchecked, alsoOn: ["OSTC 4"] });
