import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const checkout = process.env.BOUNDARY_UNDER_TEST;
const other = checkout && (await import(pathToFileURL(resolve(checkout, 'dist/src/index.js')).href));

/** An app's audit: by this checkout, or by the built one that BOUNDARY_UNDER_TEST names. */
export function auditOf(app) {
  return other ? other.audit({ cwd: app.root }) : app.audit();
}
