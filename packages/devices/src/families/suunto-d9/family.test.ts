import { describeFamily } from "../../testing/family-suite.testing.js";
import { d9Family } from "./index.js";

describeFamily(d9Family, { skips: "known", alsoOn: ["DX"] });
