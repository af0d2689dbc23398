/** Bühlmann's ZHL-16 sets. A is the original, B is meant for tables, and C, the strictest, for computers. */
export type BuhlmannModel = "zhl16a" | "zhl16b" | "zhl16c";

export const BUHLMANN_MODELS: readonly BuhlmannModel[] = ["zhl16a", "zhl16b", "zhl16c"];
export const COMPARTMENTS = 16;

// Half-times are in minutes and a in bar. The first compartment is 1b.
export const N2_HALF_TIMES = [5, 8, 12.5, 18.5, 27, 38.3, 54.3, 77, 109, 146, 187, 239, 305, 390, 498, 635];
export const HE_HALF_TIMES = [
  1.88, 3.02, 4.72, 6.99, 10.21, 14.48, 20.53, 29.11, 41.2, 55.19, 70.69, 90.34, 115.29, 147.42, 188.24,
  240.03,
];
export const N2_A: Readonly<Record<BuhlmannModel, readonly number[]>> = {
  zhl16a: [
    1.1696, 1, 0.8618, 0.7562, 0.6667, 0.5933, 0.5282, 0.4701, 0.4187, 0.3798, 0.3497, 0.3223, 0.2971, 0.2737,
    0.2523, 0.2327,
  ],
  zhl16b: [
    1.1696, 1, 0.8618, 0.7562, 0.6667, 0.56, 0.4947, 0.45, 0.4187, 0.3798, 0.3497, 0.3223, 0.285, 0.2737,
    0.2523, 0.2327,
  ],
  zhl16c: [
    1.1696, 1, 0.8618, 0.7562, 0.62, 0.5043, 0.441, 0.4, 0.375, 0.35, 0.3295, 0.3065, 0.2835, 0.261, 0.248,
    0.2327,
  ],
};
export const N2_B = [
  0.5578, 0.6514, 0.7222, 0.7825, 0.8126, 0.8434, 0.8693, 0.891, 0.9092, 0.9222, 0.9319, 0.9403, 0.9477,
  0.9544, 0.9602, 0.9653,
];
export const HE_A = [
  1.6189, 1.383, 1.1919, 1.0458, 0.922, 0.8205, 0.7305, 0.6502, 0.595, 0.5545, 0.5333, 0.5189, 0.5181, 0.5176,
  0.5172, 0.5119,
];
export const HE_B = [
  0.477, 0.5747, 0.6527, 0.7223, 0.7582, 0.7957, 0.8279, 0.8553, 0.8757, 0.8903, 0.8997, 0.9073, 0.9122,
  0.9171, 0.9217, 0.9267,
];

const perSecond = (halfTime: number) => Math.LN2 / (60 * halfTime);
export const N2_RATES = /* @__PURE__ */ N2_HALF_TIMES.map(perSecond);
export const HE_RATES = /* @__PURE__ */ HE_HALF_TIMES.map(perSecond);

/** One number for each compartment. A copy of fractions stays an unboxed array of doubles, which a new array is not. */
export function perCompartment(): number[] {
  return N2_B.slice();
}
