import type { ModelSpec } from "../../models/model.js";

/** Neither the protocol nor the dive format depends on the model. */
export const DIVESOFT_MODELS: readonly ModelSpec[] = [
  { vendor: "Divesoft", product: "Freedom", model: 19, transports: ["ble"], bluetoothName: /^Freedom/i },
  { vendor: "Divesoft", product: "Liberty", model: 10, transports: ["ble"], bluetoothName: /^Liberty/i },
];
