import { describeFamily } from "../../testing/family-suite.testing.js";
import { petrelFamily, predatorFamily } from "./index.js";

const unchecked = ["serial", "bluetooth", "ble"];

describeFamily(predatorFamily, { skips: "never", unchecked });
describeFamily(petrelFamily, { skips: "known", unchecked, alsoOn: ["Teric"] });
