export { migrateTransform as default } from '#transforms';
export type { MigrateTransformOptions } from '../src/codemods/transforms/migrate.ts';
