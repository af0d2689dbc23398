import type { DiveLayout } from "../log/layouts.js";
import { FAST_FREEDIVE, FLAGGED, FREEDIVE, gases, scuba, TRIMIX } from "./atom2-columns.js";
import { REACT_PRO_WHITE } from "./veo250.js";

/**
 * How each model logs a dive, by model number. The columns are header size, date, mode, gases, offset of the
 * interval, sample size, depth, temperature, pressure with the offset of its start value, deco, RBT and extra.
 */
// biome-ignore format: a table
export const ATOM2_LAYOUTS = {
  16976: scuba(40,  "bcd",     "oc",  gases(3, 36),    23, 8,  "feet", 6,       ["fall-4", 34]), // Atom 1.0
  16983: scuba(72,  "bcd",     "oc",  gases(3, 68),    23, 8,  2,      "0.7=1", ["fall-3", 66]), // Epic
  16984: scuba(72,  "binary",  "2:6", gases(3, 68),    23, 8,  2,      "0.7=0", ["fall-4", 66]), // VT3
  16985: scuba(72,  "binary",  "oc",  gases(3, 68),    23, 8,  2,      "0.7=0", ["fall-4", 66]), // Elite T3
  17218: scuba(72,  "bcd",     "oc",  gases(3, 68),    23, 8,  2,      "0.7=1", ["fall-3", 66]), // Atom 2.0
  17220: scuba(56,  "bcd",     "oc",  gases(3, 52),    23, 8,  2,      6,       null), // Geo
  17221: scuba(56,  "bcd",     "oc",  gases(3, 52),    23, 8,  2,      6,       null), // Manta
  17222: scuba(72,  "bcd",     "oc",  gases(3, 68),    23, 8,  2,      "0.7=0", ["fall-4", 66]), // XR-1 NX
  17223: scuba(56,  "binary",  "oc",  gases(1, 51),    23, 8,  2,      "0.7=0", ["fall-one", 50]), // Datamask
  17224: scuba(56,  "binary",  "oc",  gases(1, 51),    23, 8,  2,      "0.7=0", ["fall-one", 50]), // Compumask
  17229: FREEDIVE, // F10
  17230: scuba(72,  "spread",  "oc",  gases(3, 68),    23, 16, 4,      3,       ["at10", 66],   "C", "8/9", "bookmark"), // OC1
  17232: scuba(72,  "bcd",     "oc",  gases(3, 68),    23, 8,  2,      "0.7=1", ["fall-4", 66]), // Wisdom 2
  17235: scuba(56,  "binary",  "oc",  gases(3, 52),    23, 8,  2,      "0.7=0", ["fall-4", 50]), // Insight 2
  17236: REACT_PRO_WHITE, // React Pro White
  17239: scuba(72,  "bcd",     "oc",  gases(3, 68),    23, 8,  2,      6,       null), // Element II (IQ-750)
  17240: scuba(72,  "bcd",     "oc",  gases(3, 68),    23, 8,  2,      "0.7=0", ["fall-4", 66]), // Veo 1.0
  17241: scuba(56,  "binary",  "1:5", gases(3, 52),    23, 8,  4,      3,       null), // Veo 2.0
  17242: scuba(56,  "binary",  "1:5", gases(3, 52),    23, 8,  4,      3,       null), // Veo 3.0
  17473: scuba(56,  "bcd",     "oc",  gases(2, 52),    23, 8,  2,      6,       null,           "A"), // Zen (IQ-900)
  17474: scuba(72,  "nibbles", "oc",  gases(3, 68),    23, 8,  2,      "5.2=1", ["times5", 66]), // Zen Air (IQ-950)
  17475: scuba(72,  "bcd",     "oc",  gases(3, 68),    23, 8,  2,      "0.7=1", ["fall-4", 66], "B", "6/10"), // Atmos AI 2
  17476: scuba(72,  "bcd",     "oc",  gases(3, 68),    23, 8,  2,      "0.7=1", ["fall-4", 66]), // Pro Plus 2.1
  17478: scuba(56,  "binary",  "oc",  gases(3, 52),    23, 8,  4,      3,       null), // Geo 2.0
  17479: scuba(88,  "spread",  "oc",  gases(4, 52),    23, 8,  2,      "split", ["times5", 50]), // VT4
  17481: scuba(72,  "spread",  "oc",  gases(3, 68),    23, 16, 4,      3,       ["at10", 66],   "C", "8/9", "bookmark"), // OC1
  17483: scuba(72,  "nibbles", "oc",  gases(3, 68),    23, 8,  2,      "5.2=1", ["fall-4", 66]), // Voyager 2G
  17484: scuba(72,  "spread",  "oc",  gases(3, 68),    23, 8,  2,      "split", ["times5", 66]), // Atom 3.0
  17485: scuba(72,  "binary",  "2:6", gases(3, 68),    23, 8,  2,      "5.2=0", ["times5", 66], "B"), // DG03
  17488: scuba(56,  "spread",  "1:5", gases(3, 52),    23, 8,  2,      1,       null), // OCS
  17489: scuba(72,  "spread",  "oc",  gases(3, 68),    23, 16, 4,      3,       ["at10", 66],   "C", "8/9", "bookmark"), // OC1
  17490: scuba(88,  "spread",  "oc",  gases(4, 52),    23, 8,  2,      "split", ["times5", 50]), // VT 4.1
  17491: scuba(72,  "bcd",     "oc",  gases(3, 68),    23, 8,  2,      "0.7=1", ["fall-3", 66]), // Epic
  17493: scuba(72,  "binary",  "2:6", gases(3, 68),    23, 8,  2,      "0.7=0", ["fall-4", 66]), // Elite T3
  17494: scuba(72,  "spread",  "oc",  gases(3, 68),    23, 8,  2,      "split", ["times5", 66], "B", "6/9"), // Atom 3.1
  17495: scuba(72,  "spread",  "oc",  gases(4, 52),    23, 8,  2,      "split", ["times5", 50]), // A300 AI
  17496: scuba(72,  "bcd",     "oc",  gases(3, 68),    23, 8,  2,      "0.7=1", ["fall-4", 66]), // Wisdom 3
  17498: scuba(56,  "bcd",     "oc",  gases(3, 52),    23, 8,  4,      3,       null), // A300
  17730: scuba(104, "tx",      "oc",  TRIMIX,          23, 16, 2,      1,       ["at4", 98],    "E", null,  "gas"), // TX1
  17731: FREEDIVE, // Mundial 2
  17733: scuba(72,  "nibbles", "oc",  gases(3, 68),    23, 8,  2,      "5.2=1", ["fall-4", 66]), // Amphos
  17734: scuba(72,  "nibbles", "oc",  gases(3, 68),    23, 8,  2,      "5.2=1", ["times5", 66]), // Amphos Air
  17736: scuba(56,  "binary",  "oc",  gases(3, 52),    23, 8,  2,      "5.2=0", ["times5", 50]), // Pro Plus 3
  17737: FAST_FREEDIVE, // F11
  17739: scuba(72,  "spread",  "oc",  gases(4, 40),    23, 16, 4,      3,       ["at10", 66],   "C", "8/9", "bookmark"), // OCi
  17740: scuba(80,  "bytes",   "oc",  FLAGGED,         31, 16, 2,      11,      ["at4", 88],    "D", null,  "water"), // A300CS
  17742: scuba(72,  "nibbles", "oc",  gases(3, 68),    23, 8,  2,      7,       null), // Talis
  17744: FREEDIVE, // Mundial 3
  17746: scuba(48,  "bytes",   "oc",  gases(4, 36),    31, 16, 2,      11,      ["at4", 42],    "D", "8/9"), // Pro Plus X
  17747: FREEDIVE, // F10
  17748: FAST_FREEDIVE, // F11
  17749: scuba(72,  "spread",  "oc",  gases(4, 52),    23, 8,  2,      "split", ["times5", 50], "B", "6/10"), // XP-Air
  17750: scuba(72,  "spread",  "oc",  gases(4, 52),    23, 8,  2,      "split", ["times5", 50], "B", "6/10"), // Vision
  17751: scuba(80,  "bytes",   "oc",  FLAGGED,         31, 16, 2,      11,      ["at4", 88],    "D", null,  "water"), // VTX
  17753: scuba(56,  "binary",  "oc",  gases(3, 52),    23, 8,  4,      3,       null,           "C"), // i300
  17754: scuba(80,  "bytes",   "oc",  FLAGGED,         31, 16, 2,      11,      ["at4", 88],    "D", null,  "water"), // i750TC
  17985: scuba(80,  "bytes",   "oc",  gases(3, 48),    31, 16, 4,      3,       ["at10", 74],   "C", "8/9", "clock"), // i450T
  17986: scuba(56,  "spread",  "oc",  gases(3, 52),    23, 8,  2,      "5.2=0", ["times5", 50], "B", "6/10"), // i550
  17990: scuba(56,  "binary",  "oc",  gases(3, 52),    23, 8,  4,      3,       null,           "C"), // i200
  17991: scuba(80,  "bytes",   "oc",  FLAGGED,         31, 16, 2,      11,      ["at4", 74],    "D"), // Sage
  17992: scuba(56,  "binary",  "oc",  gases(3, 52),    23, 8,  4,      3,       null,           "C"), // i300C
  17993: scuba(56,  "binary",  "oc",  gases(3, 52),    23, 8,  4,      3,       null,           "C"), // i200C
  17998: scuba(40,  "binary",  "oc",  gases(3, 36),    23, 8,  4,      3,       null,           "C"), // i100
  18001: scuba(80,  "bytes",   "oc",  gases(4, 48, 2), 31, 16, 2,      11,      ["at4", 74],    "D", "8/9", "water"), // i770R
  18002: scuba(40,  "spread",  "oc",  gases(3, 36),    23, 8,  2,      "5.2=0", ["times5", 34], "B", "6/10"), // i550C
  18003: scuba(56,  "binary",  "oc",  gases(3, 52),    23, 8,  4,      3,       null,           "C"), // Geo 4.0
  18004: scuba(56,  "binary",  "oc",  gases(3, 52),    23, 8,  4,      3,       null,           "C"), // Veo 4.0
  18005: scuba(40,  "spread",  "oc",  gases(1, 36),    23, 8,  2,      "5.2=0", ["times5", 34], "B", "6/10"), // Wisdom 4
  18006: scuba(40,  "binary",  "oc",  gases(3, 36),    23, 8,  2,      "5.2=0", ["times5", 34], "B", "6/10"), // Pro Plus 4
  18007: scuba(72,  "nibbles", "oc",  gases(3, 68),    23, 8,  2,      "5.2=1", ["fall-4", 66]), // Amphos 2.0
  18008: scuba(72,  "nibbles", "oc",  gases(3, 68),    23, 8,  2,      "5.2=1", ["times5", 66]), // Amphos Air 2.0
  18242: scuba(80,  "bytes",   "oc",  FLAGGED,         31, 16, 2,      11,      ["at4", 74],    "D"), // Beacon
  18243: scuba(56,  "spread",  "oc",  gases(3, 40, 2), 23, 16, 4,      3,       ["at10", 50],   "C", "8/9", "clock"), // i470TC
  18245: scuba(40,  "spread",  "oc",  gases(3, 36),    23, 8,  4,      3,       null,           "C"), // i100
  18249: scuba(40,  "spread",  "oc",  gases(3, 36),    23, 8,  4,      3,       null,           "C"), // i200C
  18251: scuba(56,  "spread",  "oc",  gases(3, 52),    23, 16, 4,      3,       ["at10", 50],   "C", "8/9", "bookmark"), // Geo Air
} satisfies Record<number, DiveLayout>;
