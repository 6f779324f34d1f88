/** Puts what a crash did into audit's words, and compares it with what audit said. */
import type { Loses, Verdict } from '../../analysis/coverage/targets.ts';
import type { Aftermath } from './in-page/agent.ts';
import { ancestorsOf, isPlace, suppliersOf, type Matched } from './matching.ts';
import type { Crash } from './report.ts';
import { identityOf, type Scene, type Subject } from './subjects.ts';

type Outcome = Pick<Crash, 'caughtBy' | 'loses' | 'contained' | 'predicted' | 'agrees'>;

interface Catcher {
  name: string;
  /** A `screen` is the app's own, which its router shows. A `built-in` one shows nothing of the app's. */
  kind: 'boundary' | 'screen' | 'built-in';
  isOutermost: boolean;
}

/** audit counts a neighbour that may show, so it can name the next loss up from the one that a run has. */
const IF_A_NEIGHBOUR_SHOWS: Partial<Record<Loses, Loses>> = { self: 'section', page: 'layout' };

export function outcomeOf(
  subject: Subject,
  scene: Scene,
  aftermath: Aftermath,
  fallback: Matched[],
  leaves: boolean,
): Outcome {
  const { verdict } = subject;
  const catcher = catcherOf(scene.components[aftermath.catcher ?? -1], scene.components, fallback);
  const isOwn = catcher !== undefined && catcher.kind !== 'built-in';
  const loses = leaves ? 'app' : lossOf(subject, scene, aftermath, catcher);
  const spared: Partial<Record<Crash['kind'], Loses[]>> = {
    root: ['app', 'section', 'self'],
    route: ['page', 'layout'],
  };
  const contained = isOwn && !leaves && (spared[subject.kind] ?? ['self', 'section']).includes(loses);

  const expected = verdict?.catcher?.boundary.kind;
  // In development a framework has a boundary for its overlay, which catches nothing for its users.
  const isRouters = catcher?.kind === 'built-in' && expected === 'router-default';
  const predicted = verdict?.loses ?? 'unknown';
  return {
    caughtBy: isOwn
      ? { name: catcher.name }
      : isRouters
        ? { name: "the router's default screen", builtIn: true }
        : null,
    loses,
    contained,
    predicted,
    agrees:
      subject.kind === 'root'
        ? predicted !== 'unknown' && (contained || !verdict?.covered)
        : [loses, IF_A_NEIGHBOUR_SHOWS[loses]].includes(predicted) &&
          contained === verdict?.covered &&
          isOwn === (expected === 'boundary'),
  };
}

function lossOf(
  { kind, component, verdict }: Subject,
  scene: Scene,
  after: Aftermath,
  catcher: Catcher | undefined,
): Crash['loses'] {
  if (!catcher || ((kind === 'root' || catcher.kind === 'built-in') && !after.keptAny)) return 'app';
  if (kind === 'root') return after.lostBesideTarget ? 'section' : 'self';
  const { page, components } = scene;
  const isInPage =
    page !== undefined && (component === page || ancestorsOf(component, components).includes(page));
  const takesPage =
    page && kind !== 'frame' && isInPage
      ? !after.isPageMounted || (!after.keptOfPage && after.lostBesideTarget)
      : page
        ? ancestorsOf(page, components).some(({ id }) => id === after.catcher)
        : catcher.kind !== 'boundary' || !after.keptAny;
  if (!takesPage) return after.lostBesideTarget ? 'section' : 'self';
  if (!page) return after.keptAny ? pageOrLayout(verdict) : wholeScreen(verdict, catcher);
  if (!after.keptAny) return after.lostBesideRoute || !isInPage ? 'app' : wholeScreen(verdict, catcher);
  return after.lostBesideRoute || !isInPage ? 'layout' : 'page';
}

/** A page that renders on the server has no fiber, so nothing shows where it ends and its layout begins. */
function pageOrLayout(verdict: Verdict | undefined): Crash['loses'] {
  return verdict?.loses === 'layout' ? 'layout' : 'page';
}

/** A page with no frame is all that is on the screen. Only the source says whether its boundary is its own. */
function wholeScreen(verdict: Verdict | undefined, { isOutermost }: Catcher): Crash['loses'] {
  const isKnown =
    verdict !== undefined && verdict.loses !== 'unknown' && verdict.catcher?.boundary.kind === 'boundary';
  return (isKnown ? verdict.loses === 'app' : isOutermost) ? 'app' : 'page';
}

function catcherOf(
  boundary: Matched | undefined,
  components: Matched[],
  fallback: Matched[],
): Catcher | undefined {
  if (!boundary) return undefined;
  const isOfTheApp = (component: Matched): boolean =>
    identityOf(component) !== undefined || isPlace(component.writtenAt) || component.use !== undefined;
  const above = ancestorsOf(boundary, components);
  if (!isOfTheApp(boundary) && !components[boundary.owner ?? -1]?.suppliesBoundary) {
    const screen = fallback.slice(1).find(isOfTheApp);
    const name = screen && (identityOf(screen)?.name ?? screen.name);
    // An error screen may be plain markup, which the router's boundary does not own.
    return {
      name: name ?? 'an error screen',
      kind: screen || fallback.some(showsMarkupOfTheApp) ? 'screen' : 'built-in',
      isOutermost: false,
    };
  }
  const named = suppliersOf(boundary, components).at(-1)!;
  const isOutermost = !above.some((component) => component.id < named.id && component.suppliesBoundary);
  return { name: named.use?.name ?? named.definition?.name ?? named.name, kind: 'boundary', isOutermost };
}

function showsMarkupOfTheApp({ markupAt }: Matched): boolean {
  return isPlace(markupAt);
}
