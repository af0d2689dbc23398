import { describeFamily } from "../../testing/family-suite.testing.js";
import { leonardoFamily } from "./index.js";

describeFamily(leonardoFamily, { skips: "never" });
