import type * as t from 'oxc-parser';
import { chainOf, unwrapped, writtenName } from '../../source/tree.ts';
import type { CallExpr, ClassExpr, Entry, Expr, FunctionExpr, Primitive, Spread } from './facts.ts';
import { calledName, lastName } from './facts.ts';
import { readElement } from './jsx.ts';
import { bindPattern } from './patterns.ts';
import { literal, objectExpr, UNKNOWN, type Reader } from './reader.ts';
import { readStatements } from './statements.ts';

/** `name` is what the value is being assigned to, which names an anonymous function or class. */
export function readExpression(reader: Reader, expression: t.Node, name?: string): Expr {
  const node = unwrapped(expression);
  switch (node.type) {
    case 'Identifier':
      return node.name === 'undefined' ? literal(undefined) : reader.name(node.name);
    case 'ThisExpression':
      return reader.name('this');
    case 'Literal':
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
      return node.operator === '!' ? { kind: 'not', operand } : UNKNOWN;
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
    node.params
      .filter((param) => param.type !== 'Identifier' || param.name !== 'this')
      .forEach((param, index) => {
        const argument: Expr = { kind: 'argument', index, rest: param.type === 'RestElement' };
        bindPattern(reader, param, argument, (bound, value) => reader.declare(bound, value));
      });
    if (node.body?.type === 'BlockStatement') readStatements(reader, node.body.body);
    else if (node.body) fn.returns.push(reader.outcome(readExpression(reader, node.body)));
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
  return objectExpr(entries, reader.site(node));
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
  const key = name ?? readExpression(reader, node.key);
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
  const parts = quasis.flatMap(({ value }, index) => {
    const hole = expressions[index];
    return hole ? [literal(value.cooked), readExpression(reader, hole)] : [literal(value.cooked)];
  });
  return parts.length === 1 ? parts[0]! : { kind: 'template', parts };
}

function readMember(reader: Reader, node: t.MemberExpression): Expr {
  const object = readExpression(reader, node.object);
  if (node.computed) return { kind: 'member', object, key: readExpression(reader, node.property) };
  const key = writtenName(node.property);
  const readsElement =
    (key === 'props' || key === 'type') && /child|element/i.test(chainOf(node.object)?.join() ?? '');
  if (readsElement || lastName(object)?.endsWith('Children')) reader.mark('inspectsElements');
  return { kind: 'member', object, key: literal(key) };
}

function readModule(reader: Reader, source: t.Node | undefined, name: string): Expr {
  const specifier = source && readExpression(reader, source);
  return specifier?.kind === 'literal'
    ? { kind: 'import', specifier: String(specifier.value), name }
    : UNKNOWN;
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
  if (method === 'cloneElement' || method === 'isValidElement') reader.mark('inspectsElements');
  if (method === 'createElement' && !(receiver?.kind === 'name' && receiver.name === 'document'))
    reader.mark('hasJsx');
  if ((method === 'forEach' || method === 'map') && call.args[0]?.kind === 'function')
    call.args[0].iterates = receiver;
  if ((method === 'push' || method === 'unshift') && receiver?.kind === 'name') {
    reader.update(receiver.name, { kind: 'array', items: call.args }, (binding, outcome) =>
      (binding.pushes ??= []).push(outcome),
    );
  }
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
    : UNKNOWN;
}

function readAssignment(reader: Reader, node: t.AssignmentExpression): Expr {
  const target = unwrapped(node.left);
  const path = chainOf(target) ?? [];
  if (path[0] === 'module' && path[1] === 'exports') path.shift();
  const assigned = readExpression(reader, node.right, path.at(-1));
  const value = ['=', '??=', '||='].includes(node.operator) ? assigned : UNKNOWN;
  const [holder, key] = path;
  if (holder === 'exports' && path.length <= 2) {
    reader.facts.exports.set(key ?? 'module.exports', { value, at: reader.site(node) });
  } else if (holder && key && path.length === 2) {
    reader.update(holder, value, (binding, outcome) => (binding.statics ??= new Map()).set(key, outcome));
  } else {
    bindPattern(reader, target, value, (name, part) => assign(reader, name, part));
  }
  return value;
}

function assign(reader: Reader, name: string, value: Expr): void {
  reader.update(name, value, (binding, outcome) => binding.values.push(outcome));
}
