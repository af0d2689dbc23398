import { describeFamily } from "../../testing/family-suite.testing.js";
import { tecdivingFamily } from "./index.js";

describeFamily(tecdivingFamily, { skips: "known" });
