/** Tells a self-contained feature from the components that only lay out, decorate or hold other things. */
import picomatch from 'picomatch';
import { packageOf, relativePath } from '../../text/paths.ts';
import {
  allCalls,
  apiNameOf,
  contains,
  lastName,
  type CallExpr,
  type Entry,
  type Expr,
  type Site,
  type Spread,
} from '../facts/facts.ts';
import { isMadeFrom, partsOfExpr } from '../facts/search.ts';
import {
  childrenOf,
  elementOfNode,
  type Body,
  type Component,
  type ComponentNode,
  type RenderNode,
} from '../render/nodes.ts';
import { nameOf } from '../render/pages.ts';
import type { Program } from '../values/program.ts';
import { crashProne, imperativeEntryOf } from './catalogue.ts';

const FEATURES: [name: RegExp, what: string][] = [
  [/(?:Chart|Graph|Plot|Histogram|Heat[mM]ap|Sparkline|Flame[gG]raph)$/, 'a chart'],
  [/(?<!Site|Road|Key|Source|Mini)Map(?:View)?$/, 'a map'],
  [/(?:Feed|Timeline)$/, 'a feed'],
  [/Comments(?:Section|List|Panel)?$|Comment(?:Section|List|Thread)$/, 'a comments section'],
  [/(?<!Google|We|Rocket)Chat(?:Box|Panel|Window)?$/, 'a chat'],
  [/Editor$/, 'an editor'],
  [/Player$/, 'a player'],
  [/Embed$/, 'an embed'],
  [/Widget$/, 'a widget'],
];
const ANY_FEATURE = new RegExp(FEATURES.map(([{ source }]) => source).join('|'));
/** A file that uses one of those has such a word, in the tag or in the import. */
export const FEATURE_WORD =
  /(?:[cC]hart|[gG]raph|[pP]lot|[hH]istogram|[hH]eat[mM]ap|[sS]parkline|Map(?:View)?|-map|[fF]eed|[tT]imeline|[cC]omment\w*|[cC]hat\w*|[eE]ditor|[pP]layer|[eE]mbed|[wW]idget)\b/;

const SMALL_PART =
  /(?:Icon|Logo|Button|Btn|Badge|Label|Title|Header|Footer|Skeleton|Placeholder|Spinner|Provider|Layout|Wrapper|Tooltip|Legend|Menu|Modal|Dialog|Link|Item|Row)$/;
/** `CreateWidget` and `EmptyChart` are a form and a notice. */
const ABOUT_A_FEATURE = /^(?:Add|New|Create|Delete|Remove|Select|Toggle|Empty|No|Loading|Skeleton)[A-Z]/;
const MEDIA_TAG = /^(?:canvas|iframe|video|audio)$/;

/** A component with more elements than this does more than feed its chart. */
const MAX_FEEDER_ELEMENTS = 24;

/** A library is still recognised after it has been given this many names in a row, its import included. */
const MAX_ALIASES = 2;

/** What a component's name, folder and calls say, whatever its props. */
interface Signs {
  isListed: boolean;
  feature: string | undefined;
  isInFolder: boolean;
  isAccessory: boolean;
  library: { name: string; draws: string } | undefined;
}

export class Widgets {
  private readonly program: Program;
  private readonly isChosen: (text: string) => boolean;
  private readonly reasons = new Map<Body, string | null>();
  private readonly signs = new Map<Component['fact'], Signs>();

  constructor(program: Program) {
    this.program = program;
    this.isChosen = widgetMatcher(program.project.config.widgets ?? []);
  }

  /** Why this component is a widget; undefined if it is none. */
  reasonFor(node: ComponentNode): string | undefined {
    let reason = this.reasons.get(node.body);
    if (reason === undefined) this.reasons.set(node.body, (reason = this.judge(node) ?? null));
    return reason ?? undefined;
  }

  forgetBodies(): void {
    this.reasons.clear();
  }

  /** A first look that needs no rendering. */
  mayBe(component: Component): boolean {
    const { isListed, feature } = this.signsOf(component);
    return isListed || feature !== undefined;
  }

  /** The third-party elements that a component's own markup holds. */
  thirdPartyIn({ body }: ComponentNode): RenderNode[] {
    const found = new Map<Site, RenderNode>();
    const search = (node: RenderNode): void => {
      if (this.isThirdParty(node)) found.set(elementOfNode(node)!.at, node);
      else childrenOf(node).forEach(search);
    };
    search(body.root);
    return [...found.values()];
  }

  private holdsThirdParty(node: RenderNode): boolean {
    if (this.isThirdParty(node)) return true;
    for (const child of childrenOf(node)) if (this.holdsThirdParty(child)) return true;
    return false;
  }

  private isThirdParty(node: RenderNode): boolean {
    if (node.kind !== 'library' || !node.element || !node.source) return false;
    return Boolean(crashProne(node.source.from, node.source.name, this.program.project.config.thirdParty));
  }

  private signsOf(component: Component): Signs {
    const { fact } = component;
    let signs = this.signs.get(fact);
    if (signs) return signs;
    const name = nameOf(fact.name, fact.at);
    const file = relativePath(this.program.project.root, fact.at.file);
    signs = {
      isListed: this.isChosen(name) || this.isChosen(file),
      feature: ANY_FEATURE.test(name) ? FEATURES.find(([pattern]) => pattern.test(name))?.[1] : undefined,
      isInFolder: /(?:^|\/)widgets\//i.test(file),
      isAccessory: SMALL_PART.test(name) || ABOUT_A_FEATURE.test(name),
      library: imperativeLibraryOf(component),
    };
    this.signs.set(fact, signs);
    return signs;
  }

  /** Bad data throws in the code that prepares a chart, so a component that does only that is the widget. */
  private feedingReason(node: ComponentNode): string | undefined {
    const { component, body } = node;
    if (body.elements > MAX_FEEDER_ELEMENTS || body.slots.get('children')?.isContent) return undefined;
    if (!this.holdsThirdParty(body.root)) return undefined;
    const [only, other] = this.thirdPartyIn(node);
    if (only?.kind !== 'library' || !only.source || other || holdsControls(body.root)) return undefined;
    const draws = crashProne(only.source.from, only.source.name, this.program.project.config.thirdParty);
    const prepares = (part: Expr): boolean =>
      part.kind === 'call' && part.callee.kind === 'member' && contains(component.fact.at, part.at);
    const isFed = only.element?.fact?.props.entries.some(
      (entry) => !isHandler(entry) && isMadeFrom(entry.value, prepares),
    );
    return isFed && /chart|map/.test(draws ?? '')
      ? `it prepares the data for ${draws} from ${packageOf(only.source.from)}`
      : undefined;
  }

  private judge(node: ComponentNode): string | undefined {
    const { component, body, boundary } = node;
    if (boundary) return undefined;
    const { isListed, feature, isInFolder, isAccessory, library } = this.signsOf(component);
    if (isListed) return 'it is named as a widget in the config or by --widget';
    if (isAccessory) return undefined;
    if (!feature && !isInFolder && !library) return this.feedingReason(node);
    if (library) return `it draws ${library.draws} with ${library.name}`;

    const thirdParty = this.thirdPartyIn(node);
    // With several inside, each gets a boundary of its own, so that one's crash spares the others.
    if (thirdParty.length > 1 && body.root.kind !== 'choice') return undefined;
    const [only] = thirdParty;
    if (only?.kind === 'library')
      return `it is ${feature ?? 'a widget'} built on ${packageOf(only.source!.from)}`;
    if (body.slots.get('children')?.isContent || !doesWork(component, body.root)) return undefined;
    return feature ? `it is ${feature}` : 'it is in a widgets folder';
  }
}

/** Whether there is anything in it to go wrong: state, data, a list, or media. Static markup and icons have none. */
function doesWork(component: Component, root: RenderNode): boolean {
  const code = component.kind === 'class' ? component.fact.instance : component.fact;
  const readsData = component.frame.module.facts.elements.some(
    ({ at, props }) =>
      contains(code.at, at) &&
      props.entries.some(
        (entry) => entry.kind === 'entry' && entry.key === 'children' && showsField(entry.value),
      ),
  );
  const holdsWork = (node: RenderNode): boolean =>
    (node.kind === 'host' && MEDIA_TAG.test(node.tag)) ||
    node.kind === 'lazy' ||
    (node.kind === 'component' &&
      ANY_FEATURE.test(nameOf(node.component.fact.name, node.component.fact.at))) ||
    childrenOf(node).some(holdsWork);
  // No boundary sees what an event handler throws.
  const handlers = component.frame.module.facts.elements.flatMap(({ props }) =>
    props.entries.filter(isHandler),
  );
  const isWork = ({ callee, at }: CallExpr): boolean =>
    !isDecoration(callee) &&
    !handlers.some(({ value }) => value.kind === 'function' && contains(value.at, at));
  return allCalls(code).some(isWork) || holdsWork(root) || readsData;
}

function isHandler(entry: Entry | Spread): boolean {
  return entry.kind === 'entry' && typeof entry.key === 'string' && /^on[A-Z]/.test(entry.key);
}

function holdsControls(node: RenderNode): boolean {
  return (
    (node.kind === 'host' && /^(?:form|input|textarea|table)$/.test(node.tag)) ||
    childrenOf(node).some(holdsControls)
  );
}

/** Whether this shows a field of some data, as `{order.total}` does. A prop that is shown as it is cannot throw. */
function showsField(child: Expr | Spread): boolean {
  if (child.kind === 'array') return child.items.some(showsField);
  if (child.kind === 'element' || child.kind === 'spread') return false;
  if (child.kind !== 'member') return partsOfExpr(child).some(showsField);
  const holder = child.object.kind === 'name' ? child.object.binding?.values[0]?.value : child.object;
  return holder?.kind !== 'argument';
}

/** Whether a callee only translates or styles, judged by the name under which it is exported. */
function isDecoration(callee: Expr): boolean {
  const declared = callee.kind === 'name' ? callee.binding?.values[0]?.value : callee;
  if (declared?.kind === 'call') return isDecoration(declared.callee);
  const name =
    declared?.kind === 'import'
      ? declared.name === 'default'
        ? declared.specifier
        : declared.name
      : declared && lastName(declared);
  return /^(?:t|cn|cx|clsx|classnames|useTranslations?|useTheme|useStyles|makeStyles|useId)$/.test(
    name ?? '',
  );
}

/** A drawing library that the component starts itself, as in `new Chart(canvas)`. */
function imperativeLibraryOf({ fact }: Component): Signs['library'] {
  const specifierOf = (expr: Expr, depth: number): string | undefined => {
    if (expr.kind === 'import') return expr.specifier;
    if (expr.kind === 'member') return specifierOf(expr.object, depth);
    const value = expr.kind === 'name' && depth < MAX_ALIASES ? expr.binding?.values[0]?.value : undefined;
    return value && specifierOf(value, depth + 1);
  };
  for (const call of allCalls(fact.kind === 'class' ? fact.instance : fact)) {
    const starts =
      call.isNew ||
      /^(?:init|create\w*|render|newPlot|react|plot|map|select|embed|chart|videojs|graphviz|cytoscape|default)$/.test(
        apiNameOf(call) ?? '',
      );
    const specifier = starts ? specifierOf(call.callee, 0) : undefined;
    const entry = specifier === undefined ? undefined : imperativeEntryOf(specifier);
    if (entry) return { name: packageOf(specifier!), draws: entry.draws };
  }
  return undefined;
}

/** Tests a component's name, or a file's path from the app's root. A folder takes in all that is below it. */
export function widgetMatcher(globs: string[]): (text: string) => boolean {
  const plain = globs.map((glob) => glob.replace(/^\.\/|\/$/g, ''));
  return picomatch(
    plain.flatMap((glob) => [glob, `${glob}/**`]),
    { dot: true },
  );
}
