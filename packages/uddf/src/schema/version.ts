/** A UDDF version as a number that compares: 3.2.1 is 30201. */
export type Version = number;

export const VERSION_3 = 30000;
export const VERSION_3_2_2 = 30202;
export const VERSION_3_2_3 = 30203;
export const VERSION_3_3_1 = 30301;

/** A file that states no version is taken for 3.2.3. */
export function parseVersion(text: string | undefined): Version {
  const match = /^\s*(\d{1,2})(?:\.(\d{1,2}))?(?:\.(\d{1,2}))?/.exec(text ?? "");
  if (!match) return VERSION_3_2_3;
  return Number(match[1]) * 10000 + Number(match[2] ?? 0) * 100 + Number(match[3] ?? 0);
}
