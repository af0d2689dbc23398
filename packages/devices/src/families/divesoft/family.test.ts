import { describeFamily } from "../../testing/family-suite.testing.js";
import { divesoftFamily } from "./index.js";

describeFamily(divesoftFamily, { skips: "known" });
