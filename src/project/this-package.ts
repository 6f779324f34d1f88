import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findUp } from '../text/paths.ts';

/** Found by looking upwards, because this file sits one folder deeper once it is built. */
export const PACKAGE_ROOT = dirname(findUp(dirname(fileURLToPath(import.meta.url)), ['package.json'])!);

export const PACKAGE_VERSION = (
  JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')) as { version: string }
).version;
