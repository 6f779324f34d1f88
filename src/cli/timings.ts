/** How long each step of a run took, for --verbose. */
const steps: [name: string, endedAt: number][] = [];

/** Call it when the step has ended. */
export function markTime(name: string): void {
  steps.push([name, performance.now()]);
}

export function timingsText(): string {
  const seconds = (milliseconds: number): string => `${(milliseconds / 1000).toFixed(2)} s`;
  const each = steps.map(
    ([name, endedAt], index) => `${name} ${seconds(endedAt - (steps[index - 1]?.[1] ?? 0))}`,
  );
  return `Took ${seconds(performance.now())}: ${each.join(', ')}.`;
}
