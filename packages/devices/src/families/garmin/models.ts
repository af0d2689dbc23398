import type { ModelSpec, UsbId } from "../../models/model.js";

/** Names by FIT product id. The second id of a product is its Asian version. */
const PRODUCT_IDS: Readonly<Record<string, readonly number[]>> = {
  "Descent Mk1": [2859, 2991],
  "Descent Mk2/Mk2i": [3258, 3702],
  "Descent Mk2S": [3542, 3930],
  "Descent G1": [4005, 4132],
  "Descent Mk3": [4222],
  "Descent Mk3i": [4223],
  "Descent G2": [4588],
  "Fenix 8": [4532, 4533, 4534, 4536],
  "Fenix 8 Pro": [4631],
};

/** The product that a FIT product id of Garmin's stands for. */
export function productName(id: number | undefined): string | undefined {
  return Object.entries(PRODUCT_IDS).find(([, ids]) => id !== undefined && ids.includes(id))?.[0];
}

const usbId = (productId: number): UsbId => ({ vendorId: 0x091e, productId });

/** Over MTP the USB product id is 0x4000 plus the FIT product id. */
const mtpIds = (products: readonly string[]) =>
  products.flatMap((product) => PRODUCT_IDS[product] ?? []).map((id) => usbId(0x4000 + id));

const LATER_PRODUCTS = ["Descent Mk2S", "Descent G1", "Descent Mk3", "Descent Mk3i", "Descent G2"];

/** All Descents store the same files, so either row reads any of them. */
export const GARMIN_MODELS: readonly ModelSpec[] = [
  {
    vendor: "Garmin",
    product: "Descent Mk1",
    model: 2859,
    transports: ["usbstorage"],
    usbIds: [usbId(0x2b2b), ...mtpIds(["Descent Mk1"])],
  },
  {
    vendor: "Garmin",
    product: "Descent Mk2/Mk2i",
    model: 3258,
    transports: ["usbstorage"],
    usbIds: mtpIds(["Descent Mk2/Mk2i", ...LATER_PRODUCTS]),
    alsoReads: ["Descent Mk2", "Descent Mk2i", ...LATER_PRODUCTS],
  },
];
