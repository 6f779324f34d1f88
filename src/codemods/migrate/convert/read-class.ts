/** Sorts a boundary class into its parts, and refuses one that has parts with no counterpart in a function. */
import type * as t from '@babel/types';
import { dottedName, keyName, withoutCasts } from '../../../source/syntax.ts';
import { walk } from '../../../source/walk.ts';
import { mentions } from './names.ts';
import { hasAnotherJob, KEEP_IT, Refusal, SPLIT_IT } from './refusal.ts';

export type Callable =
  t.ClassMethod | t.ClassPrivateMethod | t.ArrowFunctionExpression | t.FunctionExpression;

export interface Method {
  /** This is the whole class member, which is kept so that its comments can be found. */
  member: t.Node;
  fn: Callable;
}

export interface BoundaryClass {
  node: t.Class;
  name: string;
  render: Method;
  /** This is `getDerivedStateFromError`. */
  derive?: Method;
  didCatch?: Method;
  didUpdate?: Method;
  methods: Map<string, Method>;
  fields: Map<string, { member: t.Node; value: t.Node | undefined; type: t.Node | undefined }>;
  initialState: Map<string, t.Node>;
  defaultProps: Map<string, t.Node>;
  statics: Map<string, { member: t.Node; value: t.Node }>;
  context?: t.Node;
  propsType?: t.Node;
  stateType?: t.Node;
  /** Statements outside the class that the function makes needless, such as `X.defaultProps = ...`. */
  consumed: t.Statement[];
}

type PartsSoFar = Omit<BoundaryClass, 'render'>;

const OTHER_LIFECYCLE =
  /^(?:UNSAFE_)?(?:component(?:Will|Did)\w+|shouldComponentUpdate|getSnapshotBeforeUpdate|getDerivedStateFromProps|getChildContext|(?:childC|c)ontextTypes)$/;

export function isBoundary({ body }: t.Class): boolean {
  return body.body.some(
    (member) =>
      'key' in member &&
      keyName(member.key) === (member.static ? 'getDerivedStateFromError' : 'componentDidCatch'),
  );
}

export function readClass(node: t.Class, name: string, program: t.Program): BoundaryClass {
  if (!mentionsChildren(node)) throw hasAnotherJob(node);
  const decorator = [node, ...node.body.body].flatMap((part) =>
    'decorators' in part ? (part.decorators ?? []) : [],
  )[0];
  if (decorator) throw new Refusal(decorator, 'It uses decorators, which a function cannot have', KEEP_IT);
  const parent = node.superClass && dottedName(node.superClass);
  if (!/^(?:\w+\.)?(?:Pure)?Component$/.test(parent ?? '')) {
    throw new Refusal(
      node,
      `It extends ${parent ?? 'something other than Component'}, whose behaviour it inherits`,
      KEEP_IT,
    );
  }
  const [propsType, stateType] =
    node.superTypeParameters && 'params' in node.superTypeParameters ? node.superTypeParameters.params : [];
  const parts: PartsSoFar = {
    node,
    name,
    methods: new Map(),
    fields: new Map(),
    initialState: new Map(),
    defaultProps: new Map(),
    statics: new Map(),
    propsType,
    stateType,
    consumed: [],
  };

  for (const member of node.body.body) readMember(member, parts, program);
  for (const statement of program.body) {
    const assignment =
      statement.type === 'ExpressionStatement' && statement.expression.type === 'AssignmentExpression'
        ? statement.expression
        : undefined;
    const [owner, key = ''] = (assignment && dottedName(assignment.left)?.split('.')) ?? [];
    if (owner !== name || !(key === 'defaultProps' || key === 'contextType' || OTHER_LIFECYCLE.test(key)))
      continue;
    readStatic(key, statement, assignment!.right, parts, program);
    parts.consumed.push(statement);
  }

  const take = (key: string): Method | undefined => {
    const method = parts.methods.get(key);
    parts.methods.delete(key);
    return method;
  };
  const render = take('render');
  if (!render) throw new Refusal(node, 'It has no render method', KEEP_IT);
  return { ...parts, render, didCatch: take('componentDidCatch'), didUpdate: take('componentDidUpdate') };
}

function readMember(member: t.ClassBody['body'][number], parts: PartsSoFar, program: t.Program): void {
  const isMethod = member.type === 'ClassMethod' || member.type === 'ClassPrivateMethod';
  const isField = member.type === 'ClassProperty' || member.type === 'ClassPrivateProperty';
  const key = isMethod || isField ? keyName(member.key, 'computed' in member && member.computed) : undefined;
  if (
    key === undefined ||
    (!isMethod && !isField) ||
    (isMethod && (member.kind === 'get' || member.kind === 'set'))
  ) {
    throw new Refusal(
      member,
      'It has a getter, a computed member or another construct that only a class can hold',
      KEEP_IT,
    );
  }
  const value = isMethod ? member : member.value ? withoutCasts(member.value) : undefined;
  if (member.static) return value && readStatic(key, member, value, parts, program);
  if (isMethod && member.kind === 'constructor') return readConstructor(member, parts, program);
  if (OTHER_LIFECYCLE.test(key) && key !== 'componentDidCatch' && key !== 'componentDidUpdate')
    throw otherLifecycle(member, key);

  const annotation =
    isField && member.typeAnnotation && 'typeAnnotation' in member.typeAnnotation
      ? member.typeAnnotation.typeAnnotation
      : undefined;
  if (key === 'props') parts.propsType ??= annotation;
  else if (key === 'state') parts.stateType ??= annotation;
  if (key === 'props' || key === 'context' || (key === 'state' && !value)) return;
  if (key === 'state') parts.initialState = entriesOf(value!, program, 'initial state');
  else if (value && isCallable(value)) parts.methods.set(key, { member, fn: value });
  else parts.fields.set(key, { member, value, type: annotation });
}

function readStatic(key: string, member: t.Node, value: t.Node, parts: PartsSoFar, program: t.Program): void {
  if (OTHER_LIFECYCLE.test(key)) throw otherLifecycle(member, key);
  if (key === 'getDerivedStateFromError' && isCallable(value)) parts.derive = { member, fn: value };
  else if (key === 'defaultProps') parts.defaultProps = entriesOf(value, program, 'defaultProps');
  else if (key === 'contextType') parts.context = value;
  else if (value === member || key === 'getDerivedStateFromError')
    throw new Refusal(
      member,
      `Its static ${key} cannot be carried over`,
      'Make it a function of the module first',
    );
  else parts.statics.set(key, { member, value });
}

function readConstructor(
  { body, params }: t.ClassMethod | t.ClassPrivateMethod,
  parts: PartsSoFar,
  program: t.Program,
): void {
  const propsName = params[0]?.type === 'Identifier' ? params[0].name : undefined;
  for (const statement of body.body) {
    const expression = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
    if (expression?.type === 'CallExpression' && expression.callee.type === 'Super') continue;
    const key =
      expression?.type === 'AssignmentExpression'
        ? /^this\.(\w+)$/.exec(dottedName(expression.left) ?? '')?.[1]
        : undefined;
    if (key === undefined || expression?.type !== 'AssignmentExpression')
      throw new Refusal(statement, 'Its constructor does more than set state and bind methods', KEEP_IT);

    const value = withoutCasts(expression.right);
    const isBinding = value.type === 'CallExpression' && dottedName(value.callee) === `this.${key}.bind`;
    if (propsName && !isBinding && mentions(value, propsName))
      throw new Refusal(statement, 'Its constructor copies props into the instance', KEEP_IT);
    if (key === 'state') parts.initialState = entriesOf(value, program, 'initial state');
    else if (isCallable(value)) parts.methods.set(key, { member: statement, fn: value });
    else if (!isBinding)
      parts.fields.set(key, { member: statement, value, type: parts.fields.get(key)?.type });
  }
}

/**
 * Returns the properties of an object literal, or of the module's constant that `written` names. `what` is how a
 * refusal describes the object.
 */
export function entriesOf(written: t.Node, program: t.Program, what: string): Map<string, t.Node> {
  const node = withoutCasts(written);
  if (node.type === 'Identifier') {
    const declarations = program.body.map((statement) =>
      statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement,
    );
    const constant = declarations
      .flatMap((declaration) =>
        declaration?.type === 'VariableDeclaration' && declaration.kind === 'const'
          ? declaration.declarations
          : [],
      )
      .find(({ id }) => dottedName(id) === node.name);
    if (constant?.init) return entriesOf(constant.init, program, what);
  }
  if (node.type !== 'ObjectExpression')
    throw new Refusal(node, `Its ${what} is not a plain object`, 'Write the object out');
  return new Map(
    node.properties.flatMap((property): [string, t.Node][] => {
      if (property.type === 'SpreadElement') return [...entriesOf(property.argument, program, what)];
      const key = keyName(property.key, property.computed);
      if (key === undefined || property.type !== 'ObjectProperty')
        throw new Refusal(property, `Its ${what} has a computed key or a method`, 'Write the keys out');
      return [[key, property.value]];
    }),
  );
}

function mentionsChildren(node: t.Class): boolean {
  let found = false;
  walk(node.body, (inner) => void (found ||= inner.type === 'Identifier' && inner.name === 'children'));
  return found;
}

function otherLifecycle(member: t.Node, key: string): Refusal {
  return new Refusal(member, `It also has ${key}, which react-error-boundary has no place for`, SPLIT_IT);
}

function isCallable(node: t.Node): node is Callable {
  return ['ClassMethod', 'ClassPrivateMethod', 'ArrowFunctionExpression', 'FunctionExpression'].includes(
    node.type,
  );
}
