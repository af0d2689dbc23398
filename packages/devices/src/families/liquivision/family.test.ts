import { describeFamily } from "../../testing/family-suite.testing.js";
import { liquivisionFamily } from "./index.js";

describeFamily(liquivisionFamily, { skips: "known" });
