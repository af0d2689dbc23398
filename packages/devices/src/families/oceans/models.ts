import type { ModelSpec } from "../../models/model.js";

export const OCEANS_MODELS: readonly ModelSpec[] = [
  // A name such as "S19 …" is a Suunto's.
  { vendor: "Oceans", product: "S1", model: 0, transports: ["ble"], bluetoothName: /^S1(?!\d )/i },
];
