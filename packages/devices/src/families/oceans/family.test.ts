import { describeFamily } from "../../testing/family-suite.testing.js";
import { oceansFamily } from "./index.js";

describeFamily(oceansFamily, { skips: "known" });
