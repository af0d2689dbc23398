import { describeFamily } from "../../testing/family-suite.testing.js";
import { mcleanFamily } from "./index.js";

describeFamily(mcleanFamily, { skips: "stopAt" });
