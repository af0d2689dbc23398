import { DiveError, type DiveErrorCode, isDiveError } from "../dive-error.js";

const REASONS = new Map<string, readonly [DiveErrorCode, string]>([
  ["ENOENT", ["not-found", "no such file or folder"]],
  ["ENOTDIR", ["not-found", "a part of the path is not a folder"]],
  ["EISDIR", ["invalid-input", "it is a folder"]],
  ["EACCES", ["permission", "permission denied"]],
  ["EPERM", ["permission", "permission denied"]],
  ["EROFS", ["permission", "the disk is read-only"]],
  ["EBUSY", ["busy", "another program is using it"]],
  ["ENOSPC", ["io", "the disk is full"]],
  ["EDQUOT", ["io", "the disk quota is used up"]],
  ["EFBIG", ["io", "the file would be larger than the system allows"]],
  ["ERR_FS_FILE_TOO_LARGE", ["limit", "it is larger than 2 GiB"]],
  ["ABORT_ERR", ["cancelled", "cancelled"]],
]);

export function systemCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

/** Words a file-system failure for people: `Cannot read log.uddf: no such file or folder`. */
export function fileError(action: string, path: string, cause: unknown): DiveError {
  if (isDiveError(cause)) return cause;
  const fallback = cause instanceof Error ? cause.message : String(cause);
  const [code, reason] = REASONS.get(systemCode(cause) ?? "") ?? ["io", fallback];
  return new DiveError(code, `Cannot ${action} ${path}: ${reason}`, { cause });
}
