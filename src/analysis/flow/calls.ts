/** Where a call takes what a flow follows. */
import { writtenAs } from '../crash/uses.ts';
import { calledName, type CallExpr, type Expr } from '../facts/facts.ts';
import { rendersUntouched } from '../render/containers.ts';
import { argumentsOf } from '../values/calls.ts';
import { isExternal, UNKNOWN, type External } from '../values/values.ts';
import { intoComponent } from './elements.ts';
import type { Flow, Holder } from './flow.ts';
import { ANY, flattened, isDirect, isIndex, RESULT, type Path } from './paths.ts';

const ADDS = /^(?:push|unshift|splice|add|set)$/;
const MAPS = /^(?:map|flatMap|from|times)$/;
const PICKS = /^(?:find|findLast|at|pop|shift|get|first|last|head)$/;
const ONLY_LOOKS =
  /^(?:forEach|some|every|includes|indexOf|findIndex|has|join|keys|isArray|Boolean|stringify)$/;
/** These hand back what they are given, at this place in their result. */
const REACT_KEEPS: Record<string, Path> = {
  useCallback: [],
  useDeferredValue: [],
  memo: [],
  forwardRef: [],
  useState: ['0'],
  useRef: ['current'],
};
/** The language's and lodash's own functions move items about without looking into them. */
const MOVES_ITEMS = /^(?:lodash(?:-es)?(?:\/|$)|$)/;

/** The holder is the callee, the receiver of a method, or an argument. */
export function throughCall(flow: Flow, call: CallExpr, holder: Holder): void {
  const { expr, path, near } = holder;
  const index = call.args.findIndex(
    (given) => given === expr || (given.kind === 'spread' && given.value === expr),
  );
  if (call.callee === expr) return path[0] === RESULT ? flow.hold(call, path.slice(1), near) : undefined;
  if (index !== -1)
    return asArgument(
      flow,
      call,
      index,
      call.args[index] === expr ? holder : { ...holder, path: path.slice(1) },
    );
  if (calledName(call) === 'then') intoCallbacks(flow, call, path, holder);
  else if (path[0] === RESULT) flow.hold(call, calledName(call) === 'bind' ? path : path.slice(1), near);
  else if (path.length === 0 || isIndex(path[0])) asList(flow, call, path.slice(1), holder);
}

function asList(flow: Flow, call: CallExpr, item: Path, holder: Holder): void {
  const name = calledName(call) ?? '';
  intoCallbacks(flow, call, item, holder);
  if (MAPS.test(name) && call.args.some(({ kind }) => kind === 'function')) return;
  if (PICKS.test(name)) flow.hold(call, item, holder.near);
  else if (name === 'entries') flow.hold(call, [ANY, '1', ...item], holder.near);
  else if (!ONLY_LOOKS.test(name))
    flow.hold(call, [ANY, ...(name === 'flat' ? flattened(item) : item)], holder.near);
}

function intoCallbacks(flow: Flow, call: CallExpr, item: Path, { expr, near }: Holder): void {
  const indexes = /^(?:reduce|reduceRight|sort|toSorted)$/.test(calledName(call) ?? '') ? [0, 1] : [0];
  for (const given of call.args) {
    if (given.kind === 'spread' || given === expr) continue;
    for (const callback of flow.valuesOf(given, near))
      for (const index of indexes)
        if (callback.kind === 'function')
          flow.holdParameter(callback.fact, index, item, given.kind === 'function' ? near : callback.frame);
  }
}

function asArgument(flow: Flow, call: CallExpr, index: number, holder: Holder): void {
  const { path, near } = holder;
  const name = calledName(call) ?? '';
  const receiver = call.callee.kind === 'member' ? call.callee.object : undefined;
  if (receiver && name === 'setState')
    return flow.store(receiver, { ...holder, path: ['state', ...withoutResult(path)] });

  const known = flow.valuesOf(call.callee, near).filter(({ kind }) => kind !== 'literal');
  // A function that arrives in a prop is known only from the calls that the graph followed.
  const followed = flow.graph.program.calleesAt.get(call.at) ?? [];
  const isOpen = known.length === 0 || known.some(({ kind }) => kind === 'unknown');
  const callees =
    isOpen && followed.length > 0 ? [...known.filter(({ kind }) => kind !== 'unknown'), ...followed] : known;
  for (const callee of callees.length > 0 ? callees : [UNKNOWN]) {
    if (callee.kind === 'function')
      flow.enter(callee, argumentsOf(call, flow.frameOf(call, near)), index, { expr: call, path, near });
    else if (isExternal(callee, 'react') && !callee.name.includes('()'))
      intoReact(flow, callee, call, index, holder);
    else if (receiver && ADDS.test(name)) {
      flow.isListed ||= path.length === 0;
      flow.store(receiver, { ...holder, path: [ANY, ...path] });
    } else if (path[0] === RESULT) fromCallback(flow, call, holder);
    else if (name === 'concat') flow.hold(call, [ANY, ...flattened(path)], near);
    else if (
      isExternal(callee, MOVES_ITEMS) &&
      /^(?:Object|Array|Promise|Map|Set|Boolean|JSON|console)\b|^$/.test(callee.from ? '' : callee.name)
    ) {
      if (!ONLY_LOOKS.test(name)) flow.hold(call, path, near);
      // A replacer is no callback of a list: its first parameter is a key.
      if (name !== 'stringify') asList(flow, call, path.slice(1), holder);
    } else if (
      isDirect(path) &&
      !flow.passesPropsOn &&
      !(callee.kind === 'external' && onlyRenders(flow, callee))
    )
      flow.refuse(holder, `passes it to ${writtenAs(call.callee)}, which could not be followed`);
  }
}

function fromCallback(flow: Flow, call: CallExpr, { path, near }: Holder): void {
  const isMap = MAPS.test(calledName(call) ?? '');
  flow.isListed ||= isMap && path.length === 1;
  flow.hold(call, isMap ? [ANY, ...flattened(path.slice(1))] : path.slice(1), near);
}

function withoutResult(path: Path): Path {
  return path[0] === RESULT ? path.slice(1) : path;
}

function onlyRenders({ graph }: Flow, callee: External): boolean {
  return (
    isExternal(callee, /^react-dom(?:\/|$)/) ||
    graph.isFromRouter(callee) ||
    rendersUntouched({ ...callee, name: `${callee.name}()` }, 'children')
  );
}

function intoReact(flow: Flow, { name }: External, call: CallExpr, index: number, holder: Holder): void {
  const { path, near } = holder;
  const kept = REACT_KEEPS[name];
  if (name === 'setState') intoState(flow, call.callee, holder);
  else if (name === 'createElement' && index > 0) {
    const inProps =
      index === 1 ? path : ['children', ...(call.args.length > 3 ? [String(index - 2)] : []), ...path];
    intoComponent(flow, call, call.args[0] as Expr, { ...holder, path: inProps });
  } else if (name === 'cloneElement') {
    if (index === 0 && path.length === 0) flow.refuse(holder, 'clones it');
    else flow.hold(call, index === 0 ? path : ['props', ...(index > 1 ? ['children'] : []), ...path], near);
  } else if (index === 0 && name.startsWith('Children.')) {
    if (flow.subject === 'run' && isDirect(path)) flow.refuse(holder, 'goes through its children one by one');
    else if (name === 'Children.only') flow.hold(call, flattened(path), near);
    else if (name !== 'Children.count') asList(flow, call, flattened(path), holder);
  } else if (index === 0 && kept)
    flow.hold(call, [...kept, ...(name === 'useState' ? withoutResult(path) : path)], near);
  else if (path[0] === RESULT) fromCallback(flow, call, holder);
}

function intoState(flow: Flow, setter: Expr, holder: Holder): void {
  const declared = setter.kind === 'name' ? setter.binding?.values[0]?.value : undefined;
  if (declared?.kind === 'member' && declared.object.kind === 'call')
    flow.hold(declared.object, ['0', ...withoutResult(holder.path)], holder.near);
  else if (isDirect(holder.path)) flow.refuse(holder, 'keeps it in state that could not be followed');
}
