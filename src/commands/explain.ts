import { existsSync, realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { caughtByOf } from './audit/audit-app.ts';
import type { CaughtBy, Location } from './audit/report.ts';
import { BoundaryError, type SkippedFile } from '../text/errors.ts';
import { analyse, type Analysis } from '../analysis/analyse.ts';
import { reportsOf, resetOf } from '../analysis/behaviour.ts';
import type { RenderContext } from '../analysis/coverage/render-context.ts';
import { judgePage } from '../analysis/coverage/routes.ts';
import { withLeak, type Loses } from '../analysis/coverage/targets.ts';
import { isPageNode, type Activation } from '../analysis/coverage/walk.ts';
import type { Site } from '../analysis/facts/facts.ts';
import { innermostOf } from '../analysis/render/components.ts';
import { elementOfNode, type RenderNode } from '../analysis/render/nodes.ts';
import { nameOf } from '../analysis/render/pages.ts';
import type { ElementValue } from '../analysis/values/values.ts';
import { loadApps } from '../project/apps.ts';
import { FRAMEWORKS, routersFor } from '../routers/index.ts';
import { nearest } from '../text/nearest.ts';
import { relativePath } from '../text/paths.ts';
import { RULES } from './audit/rules/index.ts';
import { Pattern } from './drill/addresses.ts';

export interface ExplainOptions {
  cwd?: string;
}

export interface RenderPath {
  /** The component's element, then those of the components that render it, up to the boundary. */
  steps: ({ name: string } & Location)[];
  /** The URL pattern that it is under. */
  route?: string;
  caughtBy: CaughtBy;
  loses: Loses;
  /** Why the loss is unknown, or why a boundary on the way does not count. */
  reason?: string;
  /** How the boundary is cleared without the user's help, and where it reports; absent if it is not, or does not. */
  resets?: string;
  reports?: string;
}

export interface Explained extends Location {
  name: string;
  paths: RenderPath[];
  /** Whether there are more paths than those listed. */
  hasMore: boolean;
}

export interface Explanation {
  components: Explained[];
  skipped: SkippedFile[];
}

/** One of the project's components, or the element of one that comes from a package. */
type Subject = RenderNode & { element: ElementValue };

interface Sighting {
  node: Subject;
  context: RenderContext;
  owner: Activation;
}

const MAX_PATHS_PER_BOUNDARY = 8;
const MAX_STEPS = 200;

/** Who catches an error in a component, or in each component of a file, on every path that renders it. An address stands for its page. */
export function explain(given: string, options: ExplainOptions = {}): Explanation {
  const subject = given.replace(/^https?:\/\/[^/]*(?:\/#(?=\/))?\/?/, '/');
  const projects = loadApps(FRAMEWORKS, options.cwd);
  const path = resolve(projects[0]!.cwd, subject);
  const file = existsSync(path) && statSync(path).isFile() ? realpathSync(path) : undefined;
  const names = new Set<string>();
  const explanation: Explanation = { components: [], skipped: [] };

  const isAddress = !file && subject.startsWith('/');
  const addresses = new Set<string>();

  function isPageAtAddress(node: RenderNode, context: RenderContext): node is Subject {
    const path =
      isAddress && isPageNode(node, context) && elementOfNode(node) ? context.visit?.path : undefined;
    if (path !== undefined) addresses.add(path);
    return path !== undefined && (path === subject || new Pattern(path).matches(subject));
  }

  function isMeant(node: RenderNode): node is Subject {
    if (node.kind === 'library') {
      const tag = node.element?.name;
      if (tag) names.add(tag);
      return !file && tag === subject;
    }
    if (node.kind !== 'component') return false;
    const { fact } = node.component;
    if (file) return fact.at.file === file;
    const name = nameOf(fact.name, fact.at);
    names.add(name);
    // A higher-order component's wrapper goes by the same tag as what it wraps, and is not what is meant.
    return (
      name === subject || (node.element.name === subject && innermostOf(node.component) === node.component)
    );
  }

  for (const project of projects) {
    const sightings = new Map<Site, Sighting[]>();
    const analysis = analyse(project, routersFor(project), {
      followsCallers: true,
      needs: (node) => (isMeant(node) ? 'everywhere' : 'nowhere'),
      observe(node, context, owner) {
        if (!isMeant(node) && !isPageAtAddress(node, context)) return;
        const { at } = identityOf(node);
        sightings.set(at, [...(sightings.get(at) ?? []), { node, context, owner }]);
      },
    });
    const found = [...sightings.values()];
    explanation.components.push(
      ...(isAddress ? bestMatches(found) : found).map((seen) => explained(seen, analysis)),
    );
    explanation.skipped.push(...analysis.unreadable);
  }
  if (explanation.components.length > 0 || explanation.skipped.length > 0) return explanation;

  if (isAddress && !/\.[jt]sx?$/.test(subject)) {
    const guess = nearest(subject, [...addresses]);
    throw new BoundaryError(
      `No route matches ${subject}.`,
      guess ? `Did you mean ${guess}?` : '"boundary audit --all" lists the routes.',
    );
  }
  const isPath = /[\\/]|\.\w+$/.test(subject);
  if (isPath && !file) {
    const guess = nearest(
      subject,
      projects.flatMap(({ files, cwd }) => files.map((other) => relativePath(cwd, other))),
    );
    throw new BoundaryError(
      `There is no file ${subject}.`,
      guess
        ? `Did you mean ${guess}?`
        : "Give a source file, a component's name, or a URL path that starts with /.",
    );
  }
  const rule = file
    ? undefined
    : nearest(
        subject,
        RULES.map(({ id }) => id),
      );
  if (rule) throw new BoundaryError(`There is no rule or component ${subject}.`, `Did you mean ${rule}?`);
  const guess = file ? undefined : nearest(subject, [...names]);
  throw new BoundaryError(
    `No way was found from an app entry to ${file ? `a component in ${subject}` : `a component named ${subject}`}.`,
    guess
      ? `Did you mean ${guess}?`
      : 'It may be unused, or be rendered through a registry or context, which boundary does not follow.',
  );
}

/** Of the routes that match an address, a router takes the most exact. */
function bestMatches(found: Sighting[][]): Sighting[][] {
  const rankOf = ({ context }: Sighting): number => new Pattern(context.visit?.path ?? '').rank;
  const best = found.flat().reduce((most, sighting) => Math.max(most, rankOf(sighting)), -Infinity);
  return found
    .map((seen) => seen.filter((sighting) => rankOf(sighting) === best))
    .filter(({ length }) => length > 0);
}

/** What has no definition in the project is known by the place where it is used. */
function identityOf(node: Subject): { name: string; at: Site } {
  if (node.kind !== 'component') return node.element;
  const { name, at } = node.component.fact;
  return { name: nameOf(name, at), at };
}

function explained(sightings: Sighting[], analysis: Analysis): Explained {
  const { program } = analysis.graph;
  const { name, at } = identityOf(sightings[0]!.node);
  const paths = new Map<string, RenderPath>();
  const counts = new Map<string, number>();
  let hasMore = false;
  for (const sighting of sightings) {
    const { context, node } = sighting;
    const { catcher } = context;
    const verdict = isPageNode(node, context)
      ? withLeak(judgePage(context), context.leak, program)
      : analysis.judge(context);
    const { loses, reason } = verdict;
    const own = catcher?.boundary.kind === 'boundary' ? catcher : undefined;
    const outcome = {
      route: context.visit?.path,
      caughtBy: caughtByOf(catcher, program),
      loses,
      reason,
      resets: own && resetOf(own, analysis.graph),
      reports: own && reportsOf(own.boundary),
    };
    // Every distinct outcome is listed; only the ways to one and the same are cut short.
    const outcomeKey = JSON.stringify([outcome.caughtBy, loses]);
    for (const chain of chainsFrom(sighting, [])) {
      const steps = chain.map((step) => ({
        name: step.element.name || identityOf(step).name,
        file: program.shown(step.element.at.file),
        line: step.element.at.line,
      }));
      const key = JSON.stringify([steps, outcome]);
      if (paths.has(key)) continue;
      const seen = counts.get(outcomeKey) ?? 0;
      hasMore ||= seen >= MAX_PATHS_PER_BOUNDARY;
      if (seen >= MAX_PATHS_PER_BOUNDARY) break;
      counts.set(outcomeKey, seen + 1);
      paths.set(key, { steps, ...outcome });
    }
  }
  return {
    name,
    file: program.shown(at.file),
    line: at.line,
    paths: [...paths.values()],
    hasMore,
  };
}

function* chainsFrom({ node, context, owner }: Sighting, below: Subject[]): Generator<Subject[]> {
  const chain = [...below, node];
  const callers = owner.callers.filter(
    (caller) =>
      caller.context.catcher?.boundary === context.catcher?.boundary &&
      !caller.node.boundary &&
      !chain.includes(caller.node),
  );
  if (callers.length === 0 || chain.length >= MAX_STEPS) yield chain;
  else
    for (const caller of callers)
      yield* chainsFrom({ node: caller.node, context, owner: caller.activation }, chain);
}
