import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../project/this-package.ts';

/**
 * Reads a template with the parts that do not apply taken out. A line that ends in `// if:feature` is kept only with
 * that feature; so are the lines between `// if:feature` and `// end`. `// if:!feature` is the reverse.
 */
export function readTemplate(path: string, features: ReadonlySet<string>): string {
  return withFeatures(readFileSync(join(PACKAGE_ROOT, 'templates', path), 'utf8'), features);
}

export function withFeatures(template: string, features: ReadonlySet<string>): string {
  const applies = (condition: string): boolean =>
    condition.startsWith('!') ? !features.has(condition.slice(1)) : features.has(condition);
  return template
    .replaceAll('\r\n', '\n')
    .replace(/^ *\/\/ if:(!?\w+)\n([^]*?)^ *\/\/ end\n/gm, (_, condition: string, lines: string) =>
      applies(condition) ? lines : '',
    )
    .replace(/^(.*\S) \/\/ if:(!?\w+)\n/gm, (_, line: string, condition: string) =>
      applies(condition) ? `${line}\n` : '',
    );
}
