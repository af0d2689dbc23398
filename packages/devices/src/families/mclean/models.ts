import type { ModelSpec } from "../../models/model.js";

export const MCLEAN_MODELS: readonly ModelSpec[] = [
  {
    vendor: "McLean",
    product: "Extreme",
    model: 0,
    transports: ["serial", "bluetooth", "ble"],
    bluetoothName: /^McLean Extreme$/i,
  },
];
