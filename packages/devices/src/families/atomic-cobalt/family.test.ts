import { describeFamily } from "../../testing/family-suite.testing.js";
import { cobaltFamily } from "./index.js";

describeFamily(cobaltFamily, { skips: "stopAt" });
