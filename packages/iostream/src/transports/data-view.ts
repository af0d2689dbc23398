/** The bytes that a browser's `DataView` covers, which may be a part of its buffer. */
export function viewBytes(view: DataView | null | undefined): Uint8Array {
  return view ? new Uint8Array(view.buffer, view.byteOffset, view.byteLength) : new Uint8Array();
}
