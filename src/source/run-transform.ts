import type { API, FileInfo } from 'jscodeshift';

/** Runs a jscodeshift transform in this process. jscodeshift is slow to load, so that waits until one is needed. */
export async function runTransform<Options>(
  transform: (file: FileInfo, api: API, options: Options) => string,
  file: FileInfo,
  options: Options,
): Promise<string> {
  const { default: jscodeshift } = await import('jscodeshift');
  const ignore = (): void => undefined;
  return transform(file, { j: jscodeshift, jscodeshift, stats: ignore, report: ignore }, options);
}
