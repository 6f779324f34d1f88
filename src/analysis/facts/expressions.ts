import type * as t from 'oxc-parser';
import { chainOf, unwrapped, writtenName } from '../../source/tree.ts';
import type {
  CallExpr,
  ClassExpr,
  Entry,
  Expr,
  FileFacts,
  FunctionExpr,
  Primitive,
  Spread,
} from './facts.ts';
import { apiNameOf, calledName } from './facts.ts';
import { readElement } from './jsx.ts';
import { bindPattern } from './patterns.ts';
import { literal, objectExpr, UNKNOWN, type Reader } from './reader.ts';
import { readBody } from './statements.ts';
import { keyLiteral } from './words.ts';

/** `name` is what the value is being assigned to, which names an anonymous function or class. */
export function readExpression(reader: Reader, expression: t.Node, name?: string): Expr {
  const node = unwrapped(expression);
  switch (node.type) {
    case 'Identifier':
      return node.name === 'undefined' ? literal(undefined) : reader.name(node.name);
    case 'ThisExpression':
      return reader.name('this');
    case 'MetaProperty':
      return { kind: 'name', name: 'import.meta', binding: undefined };
    case 'Literal':
      if ('regex' in node && node.regex)
        return { kind: 'regex', pattern: node.regex.pattern, flags: node.regex.flags };
      return (typeof node.value === 'object' && node.raw !== 'null') || typeof node.value === 'bigint'
        ? UNKNOWN
        : literal(node.value as Primitive);
    case 'TemplateLiteral':
      return readTemplate(reader, node);
    case 'MemberExpression':
      return readMember(reader, node);
    case 'CallExpression':
    case 'NewExpression':
      return readCall(reader, node, name);
    case 'ImportExpression':
      reader.mark('loadsModule');
      return readModule(reader, node.source, '*');
    case 'TaggedTemplateExpression':
      return {
        kind: 'call',
        callee: readExpression(reader, node.tag),
        args: [],
        isNew: false,
        owner: reader.owner,
        at: reader.site(node),
      };
    case 'ArrowFunctionExpression':
      return readFunction(reader, node, name);
    case 'FunctionExpression':
    case 'FunctionDeclaration':
      return readFunction(reader, node, node.id?.name ?? name);
    case 'ClassExpression':
    case 'ClassDeclaration':
      return readClass(reader, node, node.id?.name ?? name);
    case 'JSXElement':
    case 'JSXFragment':
      return readElement(reader, node);
    case 'ArrayExpression':
      return readArray(reader, node);
    case 'ObjectExpression':
      return readObject(reader, node);
    case 'ConditionalExpression':
      return readChoice(reader, node, name);
    case 'LogicalExpression':
      return readLogical(reader, node);
    case 'BinaryExpression':
      return readBinary(reader, node);
    case 'UnaryExpression': {
      const operand = readExpression(reader, node.argument);
      return node.operator === '!'
        ? { kind: 'not', operand }
        : { kind: 'operation', operator: node.operator, operands: [operand] };
    }
    case 'UpdateExpression':
      if (node.argument.type === 'Identifier') assign(reader, node.argument.name, UNKNOWN);
      return UNKNOWN;
    case 'AwaitExpression':
      return readExpression(reader, node.argument, name);
    case 'SequenceExpression':
      return readSequence(reader, node);
    case 'AssignmentExpression':
      return readAssignment(reader, node);
    default:
      return UNKNOWN;
  }
}

/** A method's function starts at its parameters, so `written` gives the whole member. */
export function readFunction(
  reader: Reader,
  node: t.Function | t.ArrowFunctionExpression,
  name: string | undefined,
  written: t.Span = node,
): FunctionExpr {
  return reader.inFunction(written, name, (fn) => {
    fn.isAsync = Boolean(node.async);
    const declare = (bound: string, value: Expr): void => reader.declare(bound, value);
    let index = 0;
    for (const param of node.params)
      if (param.type !== 'Identifier' || param.name !== 'this')
        bindPattern(
          reader,
          param,
          { kind: 'argument', index: index++, rest: param.type === 'RestElement' },
          declare,
        );
    if (node.body) readBody(reader, fn, node.body);
  });
}

export function readClass(reader: Reader, node: t.Class, name: string | undefined): ClassExpr {
  const readMembers = (isStatic: boolean): Entry[] =>
    node.body.body.flatMap((member) => {
      if (!('key' in member) || Boolean(member.static) !== isStatic) return [];
      const key = writtenName(member.key, member.computed);
      const isMethod = 'kind' in member;
      if (key === undefined || (isMethod && !member.value.body)) return [];
      let value = isMethod
        ? readFunction(reader, member.value, key, member)
        : member.value
          ? readExpression(reader, member.value, key)
          : UNKNOWN;
      if (isMethod && member.kind === 'get') {
        value = {
          kind: 'call',
          callee: value,
          args: [],
          isNew: false,
          owner: reader.owner,
          at: reader.site(member),
        };
      }
      return [{ kind: 'entry' as const, key, value, at: reader.site(member) }];
    });

  let members: Entry[] = [];
  const instance = reader.inFunction(node, name, () => {
    reader.declare('this', { kind: 'argument', index: 0 });
    members = readMembers(false);
  });
  const superClass = node.superClass ? readExpression(reader, node.superClass) : undefined;
  const fact: ClassExpr = {
    kind: 'class',
    name,
    superClass,
    instance,
    members,
    statics: readMembers(true),
    at: reader.site(node),
  };
  reader.facts.classes.push(fact);
  return fact;
}

function readArray(reader: Reader, { elements }: t.ArrayExpression): Expr {
  reader.descend();
  const items = elements.map((item) => (item ? readItem(reader, item) : literal(undefined)));
  reader.ascend();
  return { kind: 'array', items };
}

function readObject(reader: Reader, node: t.ObjectExpression): Expr {
  reader.descend();
  const entries = node.properties.map((property) => readProperty(reader, property));
  reader.ascend();
  const object = objectExpr(entries, reader.site(node), reader.owner);
  reader.facts.objects.push(object);
  return object;
}

function readChoice(reader: Reader, node: t.ConditionalExpression, name: string | undefined): Expr {
  const test = readExpression(reader, node.test);
  const yes = reader.when(test, true, () => readExpression(reader, node.consequent, name));
  const no = reader.when(test, false, () => readExpression(reader, node.alternate, name));
  return { kind: 'choice', test, yes, no };
}

function readSequence(reader: Reader, { expressions }: t.SequenceExpression): Expr {
  return expressions.map((part) => readExpression(reader, part)).at(-1)!;
}

function readItem(reader: Reader, node: t.Node, name?: string): Expr | Spread {
  if (node.type === 'SpreadElement') return { kind: 'spread', value: readExpression(reader, node.argument) };
  return readExpression(reader, node, name);
}

function readProperty(reader: Reader, node: t.ObjectExpression['properties'][number]): Entry | Spread {
  if (node.type === 'SpreadElement') return { kind: 'spread', value: readExpression(reader, node.argument) };
  const name = writtenName(node.key, node.computed);
  const key = name === undefined ? readExpression(reader, node.key) : keyLiteral(name).value;
  if (node.kind === 'init' && !node.method) {
    return {
      kind: 'entry',
      key,
      value: readExpression(reader, node.value, name),
      at: reader.site(node.value),
    };
  }
  const method = readFunction(reader, node.value, name, node);
  return { kind: 'entry', key, value: node.method ? method : UNKNOWN, at: reader.site(node) };
}

function readTemplate(reader: Reader, { quasis, expressions }: t.TemplateLiteral): Expr {
  const parts = new Array<Expr>(quasis.length + expressions.length);
  quasis.forEach(({ value }, index) => (parts[index * 2] = literal(value.cooked)));
  expressions.forEach((hole, index) => (parts[index * 2 + 1] = readExpression(reader, hole)));
  return parts.length === 1 ? parts[0]! : { kind: 'template', parts };
}

function readMember(reader: Reader, node: t.MemberExpression): Expr {
  const object = readExpression(reader, node.object);
  const isOptional = isInOptionalChain(node);
  if (node.computed)
    return { kind: 'member', object, key: readExpression(reader, node.property), isOptional };
  const key = writtenName(node.property);
  return { kind: 'member', object, key: key === undefined ? literal(key) : keyLiteral(key), isOptional };
}

/** In `a?.b.c`, a missing `a` skips the rest of the chain too. */
function isInOptionalChain(node: t.Node): boolean {
  if (node.type === 'TSNonNullExpression') return isInOptionalChain(node.expression);
  if (node.type === 'MemberExpression') return node.optional || isInOptionalChain(node.object);
  return node.type === 'CallExpression' && (node.optional || isInOptionalChain(node.callee));
}

function readModule(reader: Reader, source: t.Node | undefined, name: string): Expr {
  const specifier = source && readExpression(reader, source);
  if (specifier?.kind !== 'literal') {
    if (!source || !specifier) return UNKNOWN;
    reader.facts.loadsMany.push(...endsOf(specifier));
    // Its parts may be known once a caller is, so it stays a call, which the values work out.
    const callee: Expr = { kind: 'name', name: name === '*' ? 'import' : 'require', binding: undefined };
    return {
      kind: 'call',
      callee,
      args: [specifier],
      isNew: false,
      owner: reader.owner,
      at: reader.site(source),
    };
  }
  reader.facts.loads.push(String(specifier.value));
  return { kind: 'import', specifier: String(specifier.value), name };
}

/** Returns the texts that a computed specifier or a glob is sure to start and to end with. */
function endsOf(specifier: Expr | Spread | undefined): FileFacts['loadsMany'] {
  if (specifier?.kind === 'template')
    return endsOf(specifier.parts[0]).map(({ start }) => ({ start, end: '' }));
  if (specifier?.kind === 'array') return specifier.items.flatMap(endsOf);
  if (specifier?.kind !== 'literal') return [];
  const [start = '', ...rest] = String(specifier.value).split(/[*{}[\]()!?]/);
  return [{ start, end: rest.at(-1) ?? '' }];
}

function readCall(reader: Reader, node: t.CallExpression | t.NewExpression, name: string | undefined): Expr {
  if (node.callee.type === 'Identifier' && node.callee.name === 'require') {
    const module = readModule(reader, node.arguments[0], 'module.exports');
    if (module.kind === 'import') reader.facts.imports.push(module.specifier);
    return module;
  }
  const callee = readExpression(reader, node.callee);
  // In `const Page = memo(() => ...)` the function is the component, so it takes the name.
  const inherited = name && /^[A-Z]/.test(name) ? name : undefined;
  const args = node.arguments.map((argument, index) =>
    readItem(reader, argument, index === 0 ? inherited : undefined),
  );
  const call: CallExpr = {
    kind: 'call',
    callee,
    args,
    isNew: node.type === 'NewExpression',
    isOptional: isInOptionalChain(node),
    isDiscarded: false,
    owner: reader.owner,
    at: reader.site(node),
  };
  reader.facts.calls.push(call);
  reader.owner?.calls.push(call);
  noteEffects(reader, call);
  return call;
}

function noteEffects(reader: Reader, call: CallExpr): void {
  const method = calledName(call);
  const receiver = call.callee.kind === 'member' ? call.callee.object : undefined;
  if (method === 'createElement' && !(receiver?.kind === 'name' && receiver.name === 'document'))
    reader.mark('hasJsx');
  if ((method === 'forEach' || method === 'map') && call.args[0]?.kind === 'function')
    call.args[0].iterates = receiver;
  const [list, callback] = call.args;
  // `Children.forEach(list, callback)` and lodash's form both walk what their `toArray` returns.
  if (method === 'forEach' && receiver && list && callback?.kind === 'function')
    callback.iterates = {
      ...call,
      callee: { kind: 'member', object: receiver, key: literal('toArray') },
      args: [list],
    };
  const isGlob = receiver?.kind === 'name' && ['import.meta', 'require'].includes(receiver.name);
  if (isGlob && method !== 'resolve') reader.facts.loadsMany.push(...endsOf(list));
  if (method === 'set' && receiver?.kind === 'name')
    reader.update(
      receiver.name,
      { kind: 'array', items: [{ kind: 'array', items: call.args }] },
      (binding, outcome) => {
        const made = binding.values[0]?.value;
        // A Map is followed as the list of its pairs.
        if (made?.kind === 'call' && made.isNew && apiNameOf(made) === 'Map')
          (binding.pushes ??= []).push(outcome);
      },
    );
  if (!receiver || (method !== 'push' && method !== 'unshift' && method !== 'splice')) return;
  const items = method === 'splice' ? call.args.slice(2) : call.args;
  const addition = { list: receiver, items, owner: call.owner, at: call.at };
  if (receiver.kind !== 'name') return void reader.facts.additions.push(addition);
  reader.update(receiver.name, { kind: 'array', items }, (binding, outcome) => {
    // What is added to another file's list shows in that file too, which this file's binding cannot say.
    if (binding.values[0]?.value.kind === 'import') reader.facts.additions.push(addition);
    else (binding.pushes ??= []).push(outcome);
  });
}

function readLogical(reader: Reader, { operator, left, right }: t.LogicalExpression): Expr {
  const first = readExpression(reader, left);
  const second = reader.when(operator === '??' ? UNKNOWN : first, operator === '&&', () =>
    readExpression(reader, right),
  );
  if (operator === '&&') return { kind: 'choice', test: first, yes: second, no: literal(false) };
  return { kind: 'default', value: first, otherwise: second, when: operator === '??' ? 'nullish' : 'falsy' };
}

function readBinary(reader: Reader, node: t.BinaryExpression | t.PrivateInExpression): Expr {
  const left = readExpression(reader, node.left);
  const right = readExpression(reader, node.right);
  if (node.operator === '+') return { kind: 'template', parts: [left, right] };
  if (node.operator === '===' || node.operator === '==') return { kind: 'equals', left, right };
  return node.operator === '!==' || node.operator === '!='
    ? { kind: 'not', operand: { kind: 'equals', left, right } }
    : { kind: 'operation', operator: node.operator, operands: [left, right] };
}

function readAssignment(reader: Reader, node: t.AssignmentExpression): Expr {
  const target = unwrapped(node.left);
  const path = chainOf(target) ?? [];
  if (path[0] === 'module' && path[1] === 'exports') path.shift();
  const assigned = readExpression(reader, node.right, path.at(-1));
  const value = ['=', '??=', '||='].includes(node.operator) ? assigned : UNKNOWN;
  const [holder, key] = path;
  if (target.type === 'Identifier') reader.step('store', value, node, reader.name(target.name));
  if (target.type === 'MemberExpression') {
    const property = readMember(reader, target);
    const when = node.operator === '??=' ? 'nullish' : node.operator === '||=' ? 'falsy' : undefined;
    reader.step(
      'store',
      when ? { kind: 'default', value: property, otherwise: value, when } : value,
      node,
      property,
    );
    if (property.kind === 'member' && target.computed)
      reader.facts.additions.push({
        list: property.object,
        items: [value],
        owner: reader.owner,
        at: reader.site(node),
      });
  }
  if (key && path.length === 2 && (holder === 'window' || holder === 'globalThis'))
    reader.facts.globalStores.push({ ...reader.outcome(value), key, at: reader.site(node) });
  if (holder === 'exports' && path.length <= 2) {
    reader.facts.exports.set(key ?? 'module.exports', { value, at: reader.site(node) });
  } else if (holder && key && path.length === 2) {
    assignProperty(reader, holder, key, value);
  } else {
    bindPattern(reader, target, value, (name, part) => assign(reader, name, part));
  }
  return value;
}

/** As a statement, `Object.assign(Page, { layout })` says the same as `Page.layout = layout`. */
export function noteAssignedProperties(reader: Reader, call: CallExpr): void {
  const {
    callee,
    args: [holder, ...sources],
  } = call;
  if (holder?.kind !== 'name' || callee.kind !== 'member' || calledName(call) !== 'assign') return;
  if (callee.object.kind !== 'name' || callee.object.name !== 'Object') return;
  for (const entry of sources.flatMap((source) => (source.kind === 'object' ? source.entries : [])))
    if (entry.kind === 'entry' && typeof entry.key === 'string')
      assignProperty(reader, holder.name, entry.key, entry.value);
}

function assignProperty(reader: Reader, holder: string, key: string, value: Expr): void {
  reader.update(holder, value, (binding, outcome) => {
    binding.statics ??= new Map();
    binding.statics.set(key, [...(binding.statics.get(key) ?? []), outcome]);
  });
}

function assign(reader: Reader, name: string, value: Expr): void {
  reader.update(name, value, (binding, outcome) => binding.values.push(outcome));
}
