// The types of lzma1. Its own are its source, which does not pass this project's stricter checks.

/** `level` runs from 1, the quickest, to 9. */
export function compress(data: Uint8Array, level: number): Uint8Array;
