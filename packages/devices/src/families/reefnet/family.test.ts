import { describeFamily } from "../../testing/family-suite.testing.js";
import { proFamily, sensusFamily, ultraFamily } from "./index.js";

describeFamily(sensusFamily, { skips: "never" });
describeFamily(proFamily, { skips: "never" });
describeFamily(ultraFamily, { skips: "stopAt" });
