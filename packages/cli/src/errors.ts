/** The command line makes no sense. The exit code is 2. */
export class UsageError extends Error {}

/** The command has already said what failed. The exit code is 1. */
export class ReportedFailure extends Error {}
