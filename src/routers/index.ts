import type { Project } from '../project/project.ts';
import type { RouterAdapter } from './adapter.ts';
import { reactRouter } from './react-router/adapter.ts';

const ADAPTERS: RouterAdapter[] = [reactRouter];

export function adaptersFor(project: Project): RouterAdapter[] {
  return ADAPTERS.filter((adapter) => adapter.isUsed(project));
}
