// A row of a VARCHAR column is a `duckdb_string_t` of the C API: its length, and then either a short text, or the
// first four bytes of a long one and a pointer to it.

export const ROW_BYTES = 16;
export const TEXT_AT = 4;
export const MAX_SHORT_LENGTH = 12;
export const POINTER_AT = 8;
/** A pointer may not fit in one number, so it is read and written in halves. */
export const HALF = 2 ** 32;

export const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
