import type { Bar, Seconds } from "@dive/core";

// Tensions are in bar·µm, of which 1 N/m is 10. So pressures come out in bar for radii in µm.
export const SURFACE_TENSION = 0.179;
export const SKIN_COMPRESSION = 2.57;

/** Critical radii in µm, and their factor for conservatism 0 to 4. */
export const CRITICAL_RADIUS = { n2: 0.55, he: 0.45 };
export const CONSERVATISM = [1, 1.05, 1.12, 1.22, 1.35];
/** The critical volume parameter λ in bar·s: 6500 fsw·min. */
export const LAMBDA = 199.58 * 60;
/** The gradient from which a nucleus's skin lets no gas through: 8.2 atm. */
export const IMPERMEABLE_FROM: Bar = 8.2 * 1.01325;
export const REGENERATION_TIME: Seconds = 20_160 * 60;
/** Oxygen, carbon dioxide and water in a tissue: 102 mmHg. */
export const OTHER_GASES: Bar = (102 / 760) * 1.01325;
export const VPM_WATER_VAPOUR: Bar = 0.0493;
