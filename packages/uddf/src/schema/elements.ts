import type { ElementOf } from "./notation.js";
import type { notes } from "./sections/common.js";
import type { buddy, divecomputer, equipment, owner, piece, tank } from "./sections/diver.js";
import type { site, trip } from "./sections/places.js";
import type { mix } from "./sections/planning.js";
import type {
  dive,
  informationafterdive,
  informationbeforedive,
  repetitiongroup,
  tankdata,
} from "./sections/profile.js";
import type { generator, uddf } from "./sections/root.js";
import type { waypoint } from "./sections/waypoint.js";

/**
 * A whole UDDF file in UDDF's own names and SI units: metres, seconds, kelvin, pascal and cubic metres.
 * It holds what the file says, an exporter's mistakes included. It is plain, immutable data that survives
 * `structuredClone` and JSON.
 */
export interface UddfDocument extends ElementOf<typeof uddf> {}
/** The `<generator>` section: the program that wrote the file. */
export interface UddfGenerator extends ElementOf<typeof generator> {}
/** The `<owner>` of the logbook. */
export interface UddfOwner extends ElementOf<typeof owner> {}
/** A `<buddy>`. */
export interface UddfBuddy extends ElementOf<typeof buddy> {}
/** A diver's `<equipment>`. */
export interface UddfEquipment extends ElementOf<typeof equipment> {}
/** What all pieces of equipment have in common. */
export interface UddfEquipmentPiece extends ElementOf<typeof piece> {}
/** A `<divecomputer>`. */
export interface UddfDiveComputer extends ElementOf<typeof divecomputer> {}
/** A `<tank>` that a diver owns. Its volume is in cubic metres. */
export interface UddfTank extends ElementOf<typeof tank> {}
/** A dive `<site>`. */
export interface UddfSite extends ElementOf<typeof site> {}
/** A `<trip>`. */
export interface UddfTrip extends ElementOf<typeof trip> {}
/** A breathing `<mix>`, in fractions. `usage` is an extension. */
export interface UddfMix extends ElementOf<typeof mix> {}
/** A `<repetitiongroup>`: dives with no full desaturation between them. */
export interface UddfRepetitionGroup extends ElementOf<typeof repetitiongroup> {}
/** A `<dive>`. `$data` is the text of its `dive-data` instruction. */
export interface UddfDive extends ElementOf<typeof dive> {}
/** A dive's `<informationbeforedive>`, in kelvin and pascal. `salinity` is an extension. */
export interface UddfBeforeDive extends ElementOf<typeof informationbeforedive> {}
/** A dive's `<informationafterdive>`, in metres, seconds and kelvin. */
export interface UddfAfterDive extends ElementOf<typeof informationafterdive> {}
/** A dive's `<tankdata>`, in cubic metres and pascal. `id` and `tankworkingpressure` are extensions. */
export interface UddfTankData extends ElementOf<typeof tankdata> {}
/** A `<waypoint>`, in SI units. `setpoint` is an extension, and so is `heartrate` before 3.2.3. */
export interface UddfWaypoint extends ElementOf<typeof waypoint> {}
/** `<notes>`: paragraphs and links. */
export interface UddfNotes extends ElementOf<typeof notes> {}
