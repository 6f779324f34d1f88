export const SOURCE_EXTENSIONS = ['.tsx', '.ts', '.jsx', '.js', '.mjs', '.mts', '.cjs', '.cts'];

export function isSourceFile(file: string): boolean {
  return /\.(?:[jt]sx|[cm]?[jt]s)$/.test(file) && !/\.d\.[cm]?ts$/.test(file);
}

export function isTypeScriptFile(file: string): boolean {
  return /\.(?:tsx|[cm]?ts)$/.test(file);
}

export function mayHoldJsx(file: string, text: string): boolean {
  return file.endsWith('x') || (!isTypeScriptFile(file) && /(?:\breturn|=>|[(=])\s*<[A-Za-z>]/.test(text));
}
