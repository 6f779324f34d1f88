export { audit, type AuditOptions } from './commands/audit/audit.ts';
export type * from './commands/audit/report.ts';
export { drill, type DrillOptions } from './commands/drill/drill.ts';
export type * from './commands/drill/report.ts';
export { formatDrill } from './report/drill/index.ts';
export { BoundaryError, type SkippedFile } from './text/errors.ts';
export {
  explain,
  type Explained,
  type ExplainOptions,
  type Explanation,
  type RenderPath,
} from './commands/explain.ts';
export type { Loses, TargetKind } from './analysis/coverage/targets.ts';
export { planInit, type InitOptions, type InitPlan } from './commands/init.ts';
export type { KitSettings } from './kit/settings.ts';
export {
  planMigrate,
  type Converted,
  type MigrateOptions,
  type MigratePlan,
} from './commands/migrate/migrate.ts';
export type { Config } from './project/config.ts';
export type { FormatOptions } from './report/format.ts';
export { formatReport } from './report/index.ts';
export { diffOf, type Change, type Plan, type Skip } from './plan/plan.ts';
export { writePlan } from './plan/write.ts';
export { planWrap, type WrapOptions, type WrapPlan, type WrapTarget } from './commands/wrap/wrap.ts';
