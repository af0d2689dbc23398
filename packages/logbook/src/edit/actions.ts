import type { WallClock } from "@dive/core";
import type { ItemChange } from "@dive/undo";

/** The kinds of edit. */
export type LogbookChangeType =
  "add" | "delete" | "edit" | "renumber" | "shift" | "join" | "split" | "import";

/** Enough of a dive to name and select it. */
export interface DiveReference {
  /** The dive's id. */
  readonly id: string;
  /** Its number in the logbook. */
  readonly number?: number;
  /** Its start on the clock at the site. */
  readonly start?: WallClock;
}

/** One edit of a logbook, as undo and redo report it and as labels get it. */
export interface LogbookChange {
  /** The kind of edit. */
  readonly type: LogbookChangeType;
  /** The dives that it affects. An added dive has no `before`, and a removed one no `after`. */
  readonly items: readonly ItemChange<DiveReference>[];
  /** For `"edit"`: the properties that it set, such as `["notes"]`. */
  readonly fields?: readonly string[];
}
