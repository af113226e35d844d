// Adding a map's entries to an object, in which `__proto__` is a key like any other.

export function defineProperty(object: object, name: string, value: unknown): void {
  Object.defineProperty(object, name, { value, writable: true, enumerable: true, configurable: true });
}

/** Adds a property unless it is there already. */
export function addProperty(object: Record<string, unknown>, name: string, value: unknown): void {
  if (!(name in object)) object[name] = value;
  else if (!Object.hasOwn(object, name)) defineProperty(object, name, value);
}
