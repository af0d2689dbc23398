/** The sentence that belongs on every plan that is shown or printed. */
export const NOT_VALIDATED =
  "Not validated for real dives. Check every schedule against a trusted planner and your training.";
