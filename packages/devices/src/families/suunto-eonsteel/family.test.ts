import { describeFamily } from "../../testing/family-suite.testing.js";
import { eonSteelFamily } from "./index.js";

describeFamily(eonSteelFamily, { skips: "known", unchecked: ["usbhid"] });
