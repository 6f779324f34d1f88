/** React keeps its own tree under these names. */
const INTERNAL = /^(_owner|_store|_debug|_currentValue|_ioInfo|__react)/;

/** Equal for as long as the same widget is given the same data to show. */
export function signatureOf(content: unknown) {
  const seen = new Set<unknown>();
  function simplify(key: string, value: unknown) {
    if (INTERNAL.test(key) || seen.has(value)) return undefined;
    if (typeof value !== 'object' || !value) return String(value);
    seen.add(value);
    const isCollection = value instanceof Map || value instanceof Set;
    return isCollection ? Array.from<unknown>(value) : value;
  }
  try {
    return JSON.stringify(content, simplify);
  } catch {
    return undefined;
  }
}
