import type { ModelSpec } from "../../models/model.js";

export const TECDIVING_MODELS: readonly ModelSpec[] = [
  {
    vendor: "Tecdiving",
    product: "DiveComputer.eu",
    model: 0,
    transports: ["serial", "bluetooth"],
    bluetoothName: /^DiveComputer$/i,
  },
];
