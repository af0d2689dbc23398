import { describeFamily } from "../../testing/family-suite.testing.js";
import { uwatecFamily } from "./index.js";

describeFamily(uwatecFamily, {
  skips: "stopAt",
  unchecked: ["irda", "usbhid", "ble"],
  sendsOldestFirst: true,
});
