import { describeFamily } from "../../testing/family-suite.testing.js";
import { idiveFamily } from "./index.js";

describeFamily(idiveFamily, { skips: "known" });
