import { describeFamily } from "../../testing/family-suite.testing.js";
import { garminFamily } from "./index.js";

describeFamily(garminFamily, { skips: "known" });
