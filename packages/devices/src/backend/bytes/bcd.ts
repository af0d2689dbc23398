/** The number that a byte of two decimal digits spells: 0x42 is 42. */
export function fromBcd(byte: number): number {
  return (byte >> 4) * 10 + (byte & 0x0f);
}

/** A number below 100 as a byte of two decimal digits: 42 is 0x42. */
export function toBcd(value: number): number {
  const whole = Math.round(value);
  return ((Math.floor(whole / 10) % 10) << 4) | (whole % 10);
}
