export { migrateTransform } from './migrate.ts';
export { wrapTransform } from './wrap.ts';
