// Objects used as tables.

/** `Object.keys`, for a table whose type lists all its keys. */
export function keysOf<Key extends string>(record: Record<Key, unknown>): Key[] {
  return Object.keys(record) as Key[];
}
