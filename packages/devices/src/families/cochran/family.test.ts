import { describeFamily } from "../../testing/family-suite.testing.js";
import { cochranFamily } from "./index.js";

describeFamily(cochranFamily, { skips: "known", unchecked: ["serial"], alsoOn: ["EMC-14"] });
