export { audit, type AuditOptions } from './audit/audit.ts';
export type * from './audit/report.ts';
export { BoundaryError, type SkippedFile } from './errors.ts';
export {
  explain,
  type Explained,
  type ExplainOptions,
  type Explanation,
  type RenderPath,
} from './explain/explain.ts';
export type { Loses, TargetKind } from './graph/coverage/targets.ts';
export { planInit, type InitOptions, type InitPlan } from './init/init.ts';
export type { KitSettings } from './init/settings.ts';
export { planMigrate, type Converted, type MigrateOptions, type MigratePlan } from './migrate/migrate.ts';
export type { Config } from './project/config.ts';
export type { FormatOptions } from './report/format.ts';
export { formatReport } from './report/index.ts';
export { diffOf, type Change, type Plan, type Skip } from './source/plan.ts';
export { writePlan } from './source/write.ts';
export { planWrap, type WrapOptions, type WrapPlan, type WrapTarget } from './wrap/wrap.ts';
