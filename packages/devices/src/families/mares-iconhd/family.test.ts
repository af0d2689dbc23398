import { describeFamily } from "../../testing/family-suite.testing.js";
import { iconHdFamily } from "./index.js";

describeFamily(iconHdFamily, { skips: "known", unchecked: ["serial", "ble"], alsoOn: ["Horizon", "Sirius"] });
