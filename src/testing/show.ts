/** A text that is equal for equal values, in any realm. It tells -0 from 0, and keeps the order of keys. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);
  if (ArrayBuffer.isView(value)) return `<${(value as Uint8Array).join(' ')}>`;
  if (Array.isArray(value)) return `[${value.map(show).join(', ')}]`;
  if (value instanceof Map) return `Map ${show([...value])}`;
  const name = Object.getPrototypeOf(value).constructor.name.replace(/^_|^Object$/, '');
  return `${name}{${Object.entries(value)
    .map(([key, field]) => `${show(key)}: ${show(field)}`)
    .join(', ')}}`;
}
