/** Equal for as long as a widget is given the same data to show. */
export function signatureOf(content: unknown) {
  try {
    // React keeps its own, circular, data under names that start with "_".
    return JSON.stringify(content, (key, value: unknown) =>
      key.startsWith('_') ? undefined : value,
    );
  } catch {
    return undefined;
  }
}
