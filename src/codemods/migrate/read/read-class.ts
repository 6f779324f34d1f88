/** Sorts a boundary class into its parts, and refuses one that has a part with no counterpart in a function. */
import type * as t from '@babel/types';
import { dottedName, keyName, withoutCasts } from '../../../source/syntax.ts';
import { Refusal, SPLIT_IT } from '../refusal.ts';
import { isCallable, type Bindings, type Callable } from './bindings.ts';

export interface Method {
  /** This is the whole class member, above which its comments stand. */
  member: t.Node;
  fn: Callable;
}

export interface Field {
  member: t.Node;
  value: t.Node | undefined;
  type: t.Node | undefined;
}

export interface BoundaryClass {
  node: t.Class;
  name: string;
  render: Method;
  /** This is `getDerivedStateFromError`. */
  derive?: Method;
  didCatch?: Method;
  didMount?: Method;
  didUpdate?: Method;
  willUnmount?: Method;
  methods: Map<string, Method>;
  fields: Map<string, Field>;
  statics: Map<string, Field>;
  initialState?: t.Node;
  defaultProps?: t.Node;
  contextType?: t.Node;
  /** This is the constructor's first parameter. */
  constructorProps?: t.Node;
  propsType?: t.Node;
  stateType?: t.Node;
  /** The function makes these statements outside the class needless, such as `X.defaultProps = ...`. */
  consumed: t.Statement[];
}

type PartsSoFar = Omit<BoundaryClass, 'render'>;

/** WordPress's package exports React's own Component and hooks again. */
const REACT_PACKAGES = ['react', '@wordpress/element'];

const WITHOUT_COUNTERPART: Record<string, string> = {
  shouldComponentUpdate: 'Remove it, or wrap the component in memo',
  getDerivedStateFromProps: 'Reset the error in componentDidUpdate, or with a key on the boundary',
  componentWillReceiveProps: 'Move its code to componentDidUpdate',
  componentWillMount: 'Move its code to componentDidMount',
  componentWillUpdate: 'Move its code to componentDidUpdate',
  getSnapshotBeforeUpdate: SPLIT_IT,
  getChildContext: 'Provide the value with createContext',
  childContextTypes: 'Provide the value with createContext',
  contextTypes: 'Read the value with contextType',
};

export function isBoundary({ body }: t.Class): boolean {
  return body.body.some(
    (member) =>
      'key' in member &&
      keyName(member.key) === (member.static ? 'getDerivedStateFromError' : 'componentDidCatch'),
  );
}

export function readClass(node: t.Class, name: string, bindings: Bindings): BoundaryClass {
  refuseOtherKinds(node, bindings);
  const [propsType, stateType] =
    node.superTypeParameters && 'params' in node.superTypeParameters ? node.superTypeParameters.params : [];
  const parts: PartsSoFar = {
    node,
    name,
    methods: new Map(),
    fields: new Map(),
    statics: new Map(),
    propsType,
    stateType,
    consumed: [],
  };
  for (const member of node.body.body) readMember(member, parts);
  readAssignedStatics(parts, bindings);

  const take = (key: string): Method | undefined => {
    const method = parts.methods.get(key);
    parts.methods.delete(key);
    return method;
  };
  const render = take('render');
  if (!render) throw new Refusal(node, 'It has no render method', 'Give it one that shows a fallback');
  return {
    ...parts,
    render,
    didCatch: take('componentDidCatch'),
    didMount: take('componentDidMount'),
    didUpdate: take('componentDidUpdate'),
    willUnmount: take('componentWillUnmount'),
  };
}

/** Returns every function that runs with the instance as `this`. */
export function methodsOf(parts: BoundaryClass): Method[] {
  const { render, didCatch, didMount, didUpdate, willUnmount, methods } = parts;
  return [render, didCatch, didMount, didUpdate, willUnmount, ...methods.values()].filter(
    (method) => method !== undefined,
  );
}

export function isGetter({ fn }: Method): boolean {
  return 'kind' in fn && fn.kind === 'get';
}

function refuseOtherKinds(node: t.Class, bindings: Bindings): void {
  const [decorator] = [node, ...node.body.body].flatMap((part) =>
    'decorators' in part ? (part.decorators ?? []) : [],
  );
  if (decorator)
    throw new Refusal(
      decorator,
      'It uses decorators, which a function cannot have',
      'Call each one as a function on the exported component',
    );
  const parent = node.superClass && withoutCasts(node.superClass);
  const root = parent?.type === 'MemberExpression' ? withoutCasts(parent.object) : parent;
  const written = parent && dottedName(parent);
  const isReacts =
    root && (REACT_PACKAGES.includes(bindings.sourceOf(root) ?? '') || bindings.isGlobal(root, 'React'));
  if (!isReacts || !['Component', 'PureComponent'].includes(written?.split('.').at(-1) ?? ''))
    throw new Refusal(
      node,
      `It extends ${written ?? 'something'}, which is not React's Component, and inherits what that does`,
      "Extend React's Component, and copy in what it needs",
    );
  if ('abstract' in node && node.abstract)
    throw new Refusal(node, 'It is abstract', 'Pass in what the subclasses supply as props');
}

function readMember(member: t.ClassBody['body'][number], parts: PartsSoFar): void {
  const isMethod = member.type === 'ClassMethod' || member.type === 'ClassPrivateMethod';
  const isField = member.type === 'ClassProperty' || member.type === 'ClassPrivateProperty';
  const key = isMethod || isField ? keyName(member.key, 'computed' in member && member.computed) : undefined;
  if (key === undefined || (!isMethod && !isField) || (isMethod && member.kind === 'set'))
    throw new Refusal(
      member,
      'It has a setter, a computed member or another construct that only a class can hold',
      'Write that member as a plain method or field',
    );
  refuseIfWithoutCounterpart(key, member);
  const value = isMethod ? member : (member.value ?? undefined);
  const type =
    isField && member.typeAnnotation && 'typeAnnotation' in member.typeAnnotation
      ? member.typeAnnotation.typeAnnotation
      : undefined;
  if (member.static) return readStatic(key, { member, value, type }, parts);
  if (isMethod && member.kind === 'constructor') return readConstructor(member, parts);
  readInstanceMember(key, { member, value, type }, parts);
}

function readInstanceMember(key: string, field: Field, parts: PartsSoFar): void {
  const { member, value, type } = field;
  const fn = value && withoutCasts(value);
  if (key === 'props') parts.propsType ??= type;
  else if (key === 'state') {
    parts.stateType ??= type;
    parts.initialState = value ?? parts.initialState;
  } else if (isCallable(fn)) parts.methods.set(key, { member, fn });
  else if (value || !['context', 'setState'].includes(key))
    parts.fields.set(key, { ...field, type: type ?? parts.fields.get(key)?.type });
}

function readStatic(key: string, field: Field, parts: PartsSoFar): void {
  const { member, value } = field;
  const fn = value && withoutCasts(value);
  if (!value) return;
  if (key === 'defaultProps') parts.defaultProps = value;
  else if (key === 'contextType') parts.contextType = value;
  else if (key === 'getDerivedStateFromError' && isCallable(fn)) parts.derive = { member, fn };
  else if (
    key === 'getDerivedStateFromError' ||
    key.startsWith('#') ||
    ('kind' in value && value.kind === 'get')
  )
    throw new Refusal(
      member,
      `Its static ${key} cannot be carried over`,
      'Write it as a plain static method',
    );
  else parts.statics.set(key, field);
}

function readAssignedStatics(parts: PartsSoFar, bindings: Bindings): void {
  const holder = bindings.parentOf(parts.node);
  const id = holder?.type === 'VariableDeclarator' ? holder.id : parts.node.id;
  for (const reference of id ? bindings.referencesTo(id) : []) {
    const [target, assignment, statement] = bindings.ancestorsOf(reference);
    if (target?.type !== 'MemberExpression' || assignment?.type !== 'AssignmentExpression') continue;
    const key = keyName(target.property, target.computed) ?? '';
    if (assignment.left !== target || statement?.type !== 'ExpressionStatement') continue;
    refuseIfWithoutCounterpart(key, statement);
    if (!['defaultProps', 'contextType', 'getDerivedStateFromError'].includes(key)) continue;
    readStatic(key, { member: statement, value: assignment.right, type: undefined }, parts);
    parts.consumed.push(statement);
  }
}

function readConstructor({ body, params }: t.ClassMethod | t.ClassPrivateMethod, parts: PartsSoFar): void {
  const [props] = params;
  parts.constructorProps = props;
  if (props?.type === 'Identifier' && props.typeAnnotation && 'typeAnnotation' in props.typeAnnotation)
    parts.propsType ??= props.typeAnnotation.typeAnnotation;
  for (const statement of body.body) {
    const expression = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
    if (expression?.type === 'CallExpression' && expression.callee.type === 'Super') continue;
    const [self, key, ...deeper] =
      (expression?.type === 'AssignmentExpression' && dottedName(expression.left)?.split('.')) || [];
    if (expression?.type !== 'AssignmentExpression' || self !== 'this' || !key || deeper.length > 0)
      throw new Refusal(
        statement,
        'This statement of its constructor does more than set a field',
        'Move it to componentDidMount, or into the value of a field',
      );
    const value = withoutCasts(expression.right);
    if (value.type !== 'CallExpression' || dottedName(value.callee) !== `this.${key}.bind`)
      readInstanceMember(key, { member: statement, value: expression.right, type: undefined }, parts);
  }
}

function refuseIfWithoutCounterpart(key: string, at: t.Node): void {
  const name = key.startsWith('UNSAFE_') ? key.slice('UNSAFE_'.length) : key;
  if (Object.hasOwn(WITHOUT_COUNTERPART, name))
    throw new Refusal(at, `It has ${key}, which a function has no place for`, WITHOUT_COUNTERPART[name]!);
}
