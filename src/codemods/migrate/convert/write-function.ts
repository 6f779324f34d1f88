/** Writes the function component that stands in for a boundary class. */
import type * as t from '@babel/types';
import { LIBRARY } from '../../../project/error-boundary-library.ts';
import type { Imports } from '../../../edits/imports.ts';
import { boundBy, mentions, usesName } from './names.ts';
import type { Method } from './read-class.ts';
import { hasAnotherJob, Refusal } from './refusal.ts';
import { readKeyReset } from './reset-keys.ts';
import { Rewriter, type Conversion } from './rewriter.ts';
import { withLocals, type Env } from './scope.ts';
import { setterCall } from './set-state.ts';
import { joined, type Chunk } from './source-text.ts';
import { bodyOf } from './state.ts';
import { plainReturn, rewriteStatements, type Returning } from './statements.ts';
import { errorTypeOf, propsTypeOf, stateTypeOf } from './types.ts';

/** These leave room, in 80 columns, for the indentation of the tag and for the keywords before the name. */
const MAX_TAG_WIDTH = 76;
const MAX_SIGNATURE_WIDTH = 64;

export interface Dialect {
  typescript: boolean;
  /** Whether the installed react-error-boundary is this version or later. */
  libraryHas(version: string): boolean;
  /** Whether React's types give every class a `children` prop, as they did before 18. */
  hasImplicitChildren: boolean;
}

const NO_LOCALS: Env = new Map();

export class FunctionWriter {
  private readonly conversion: Conversion;
  private readonly dialect: Dialect;
  private readonly imports: Pick<Imports, 'nameFor'>;
  private readonly semicolon: string;
  /** These methods do not depend on the error state, so they are written once, outside the fallback. */
  private readonly sharedMethods = new Map<string, Chunk>();

  constructor(conversion: Conversion, dialect: Dialect, imports: Pick<Imports, 'nameFor'>) {
    this.conversion = conversion;
    this.dialect = dialect;
    this.imports = imports;
    this.semicolon = conversion.source.editor.style.semicolon;
  }

  write(): string {
    const { parts, source, scope } = this.conversion;
    const handlers: Chunk[] = [];
    const props = [this.fallbackProp(handlers), ...this.errorProp(handlers), ...this.resetProps(handlers)];
    const healthy = this.healthyRender(props, handlers);
    const rest = [...this.sharedMethods.values(), ...handlers, ...healthy];
    const hooks = this.hooks();
    const body = source.block([
      ...hooks,
      ...rest.map((chunk, index) => ({ ...chunk, spaced: chunk.spaced || index === 0 })),
    ]);

    const unused = [...parts.methods.keys()].filter(
      (name) =>
        !scope.members.has(name) &&
        !(parts.didUpdate && source.of(parts.didUpdate.fn).includes(`this.${name}(`)),
    );
    if (unused.length > 0)
      this.conversion.differences.add(
        `Nothing called ${unused.join(' or ')}, so ${unused.length > 1 ? 'they are' : 'it is'} gone.`,
      );
    const generics = parts.node.typeParameters ? source.of(parts.node.typeParameters) : '';
    return `function ${parts.name}${generics}(${this.signature(body)}) ${body}`;
  }

  private healthyRender(props: string[], handlers: Chunk[]): Chunk[] {
    const { parts, source } = this.conversion;
    const rewriter = new Rewriter(this.conversion, 'healthy');
    const tag = this.imports.nameFor({
      from: LIBRARY,
      name: 'ErrorBoundary',
      as:
        parts.name === 'ErrorBoundary' || mentions(this.conversion.program, 'ErrorBoundary')
          ? 'ReactErrorBoundary'
          : undefined,
    });
    const oneLine = `<${tag} ${props.join(' ')}>`;
    const opening =
      oneLine.length <= MAX_TAG_WIDTH && !oneLine.includes('\n')
        ? oneLine
        : `<${tag}\n${source.indented(props.join('\n'))}\n>`;
    const returning: Returning = (expression, isJsx) => {
      const inside =
        /^<>\s*(\{[\w.]+\})\s*<\/>$/.exec(expression)?.[1] ?? (isJsx ? expression : `{${expression}}`);
      return plainReturn(rewriter)(`${opening}\n${source.indented(inside)}\n</${tag}>`, true);
    };
    const { chunks, helpers } = this.rewrittenRender(rewriter, returning);
    const text = rewriter.checked(joined([...helpers, ...chunks]));
    if (!/\bchildren\b/.test(text) && !usesName(text, this.conversion.scope.localOf('children')))
      throw hasAnotherJob(parts.render.member);
    handlers.push(...helpers);
    const { comments } = source.commentsAbove(parts.render.member);
    return chunks.map((chunk, index) =>
      index === 0 ? { text: comments + chunk.text, spaced: true } : chunk,
    );
  }

  private rewrittenRender(rewriter: Rewriter, returning: Returning): { chunks: Chunk[]; helpers: Chunk[] } {
    const { fn } = this.conversion.parts.render;
    const { chunks } = rewriteStatements(rewriter, fn.body, bodyOf(fn), NO_LOCALS, returning);
    return { chunks, helpers: this.methods(rewriter) };
  }

  private fallbackProp(handlers: Chunk[]): string {
    const { parts, source, scope, state } = this.conversion;
    const rewriter = new Rewriter(this.conversion, 'failed');
    // Version 3's types take only an element from fallbackRender.
    const needsElement = this.dialect.typescript && !this.dialect.libraryHas('4.0.0');
    const returned: string[] = [];
    const returning: Returning = (expression, isJsx) => {
      returned.push(expression);
      return needsElement && !isJsx && expression !== 'null'
        ? plainReturn(rewriter)(`<>{${expression}}</>`, false)
        : plainReturn(rewriter)(expression, isJsx);
    };
    const { chunks, helpers } = this.rewrittenRender(rewriter, returning);
    const body = [
      ...this.fallbackPrelude(rewriter),
      ...helpers,
      ...chunks.map((chunk, index) => ({ ...chunk, spaced: chunk.spaced || index === 0 })),
    ];
    if (!parts.derive && ![...state.keys.values()].some((key) => key.role === 'kept' && key.isErrorInfo)) {
      this.conversion.differences.add(
        'The fallback now shows in the same render as the error; the class rendered nothing for a moment first.',
      );
    }
    const isStatic =
      body.length === 1 && body[0]!.text.startsWith('return') && /^<[^{]*$/.test(returned[0] ?? '');
    if (isStatic)
      return returned[0]!.includes('\n')
        ? `fallback={\n${source.indented(returned[0]!)}\n}`
        : `fallback={${returned[0]}}`;

    // React called componentDidCatch before the class rendered anything; the library renders its fallback first.
    const info =
      state.switches.find((name) => state.keys.get(name)?.role === 'kept') ??
      [...state.keys].find(([, key]) => !parts.derive && key.role === 'kept' && key.isErrorInfo)?.[0];
    if (info !== undefined && scope.keptState.has(info))
      body.unshift({ text: `if (!${scope.state(info)}) return null${this.semicolon}`, spaced: false });

    const text = rewriter.checked(joined(body));
    const error = scope.error();
    const type = this.castFor(errorTypeOf(this.conversion));
    const needsError = rewriter.uses.error && usesName(text, error);
    if (needsError && type)
      body.unshift({ text: `const ${error} = thrown as ${type}${this.semicolon}`, spaced: false });
    const reset = scope.reset();
    const labelled = (key: string, local: string): string => (key === local ? key : `${key}: ${local}`);
    const taken = [
      ...(needsError ? [labelled('error', type ? 'thrown' : error)] : []),
      ...(usesName(text, reset) && rewriter.uses.reset ? [labelled('resetErrorBoundary', reset)] : []),
    ];
    const annotation =
      this.dialect.typescript && taken.length > 0
        ? `: ${this.imports.nameFor({ from: LIBRARY, name: 'FallbackProps', typeOnly: true })}`
        : '';
    const name = scope.name('renderFallback', 'renderFallback', 'renderError');
    handlers.push({
      text: `function ${name}(${taken.length > 0 ? `{ ${taken.join(', ')} }${annotation}` : ''}) ${source.block(body)}`,
      spaced: true,
    });
    return `fallbackRender={${name}}`;
  }

  /** Returns statements that work out again, from the fallback's error, what getDerivedStateFromError worked out. */
  private fallbackPrelude(rewriter: Rewriter): Chunk[] {
    const { parts, state, scope, source } = this.conversion;
    const envWith = (errorName: string | undefined): Env =>
      new Map(errorName ? [[errorName, { kind: 'text', text: scope.error() }]] : []);
    const env = envWith(boundBy(parts.derive?.fn.params[0])[0]);
    const chunks = rewriteStatements(rewriter, undefined, state.prelude, env).chunks;
    for (const name of rewriter.uses.derived) {
      const key = state.keys.get(name)!;
      const local = scope.derived(name);
      const value =
        key.role === 'derived'
          ? source.flush(rewriter.text(key.value, envWith(key.errorName)), key.value)
          : local;
      if (value !== local) chunks.push({ text: `const ${local} = ${value}${this.semicolon}`, spaced: false });
    }
    rewriter.uses.error ||= chunks.length > 0;
    return chunks;
  }

  private errorProp(handlers: Chunk[]): string[] {
    const { parts, state, scope, source, differences } = this.conversion;
    const { didCatch, derive } = parts;
    const rewriter = new Rewriter(this.conversion, 'catching');
    const params = (didCatch?.fn.params.length ? didCatch : derive)?.fn.params ?? [];
    const [errorName] = boundBy(params[0]);
    const env = withLocals(NO_LOCALS, params.flatMap(boundBy));
    const deriveName = boundBy(derive?.fn.params[0])[0];
    const deriveEnv =
      deriveName && errorName ? new Map(env).set(deriveName, { kind: 'text', text: errorName }) : env;
    const body = [
      ...rewriteStatements(rewriter, undefined, state.effects, deriveEnv).chunks,
      ...state.keptOnDerive.map(([key, value]) => ({
        text: setterCall(rewriter, key, value, undefined, deriveEnv) + this.semicolon,
        spaced: false,
      })),
    ];
    if (body.length > 0)
      differences.add(
        'What getDerivedStateFromError did besides returning state now happens in onError, once, after the fallback first renders.',
      );
    if (didCatch) body.push(...this.bodyChunks(didCatch, rewriter, env));

    if (!body.some(({ text }) => text.replace(/^\s*(?:\/\/|\/?\*).*$/gm, '').trim() !== '')) return [];

    const helpers = this.methods(rewriter);
    const text = rewriter.checked(joined([...helpers, ...body]));
    const lastUsed = params.findLastIndex((param) => boundBy(param).some((name) => usesName(text, name)));
    const written = params.slice(0, lastUsed + 1).map((param) => source.of(param));
    const type = this.castFor(errorTypeOf(this.conversion, [didCatch?.fn.params.length ? didCatch : derive]));
    if (written[0] && params[0]!.type === 'Identifier' && !usesName(text, errorName!)) {
      written[0] = this.dialect.typescript ? '_: unknown' : '_';
    } else if (written[0] && type && type !== 'unknown') {
      body.unshift({
        text: `const ${written[0].replace(/:[^}]*$/, '')} = thrown as ${type}${this.semicolon}`,
        spaced: false,
      });
      written[0] = 'thrown: unknown';
    }
    const name = scope.name('onError', 'handleError', 'handleCatch');
    const comments = didCatch ? source.commentsAbove(didCatch.member).comments : '';
    handlers.unshift(...helpers, {
      text: `${comments}${didCatch?.fn.async ? 'async ' : ''}function ${name}(${written.join(', ')}) ${source.block(body)}`,
      spaced: true,
    });
    return [`onError={${name}}`];
  }

  private resetProps(handlers: Chunk[]): string[] {
    const { parts, scope, source } = this.conversion;
    if (!parts.didUpdate) return [];
    const { keys, effects, rewriter } = readKeyReset(parts.didUpdate, this.conversion);
    const { comments } = source.commentsAbove(parts.didUpdate.member);
    const resetKeys = `${comments}resetKeys={${keys}}`;
    if (effects.length === 0) return [resetKeys];
    const helpers = this.methods(rewriter);
    rewriter.checked(joined([...helpers, ...effects]));
    const name = scope.name('onKeys', 'handleKeyReset');
    handlers.push(...helpers, { text: `function ${name}() ${source.block(effects)}`, spaced: true });
    const { quote } = source.editor.style;
    return [
      resetKeys,
      this.dialect.libraryHas('4.0.0')
        ? `onReset={({ reason }) => reason === ${quote}keys${quote} && ${name}()}`
        : `onResetKeysChange={${name}}`,
    ];
  }

  /**
   * Rewrites the methods that a rewriter's code calls. It returns those that depend on the error state, and puts the
   * rest in `sharedMethods`.
   */
  private methods(rewriter: Rewriter): Chunk[] {
    const { parts } = this.conversion;
    const written = new Map<string, { chunk: Chunk; calls: Set<string>; needsErrorState: boolean }>();
    for (const name of rewriter.uses.methods) {
      const own = new Rewriter(this.conversion, rewriter.situation);
      const chunk = { text: own.checked(this.method(name, parts.methods.get(name)!, own)), spaced: true };
      const { error, reset, state, derived, methods } = own.uses;
      written.set(name, { chunk, calls: methods, needsErrorState: error || reset || state });
      rewriter.uses.error ||= error;
      rewriter.uses.reset ||= reset;
      for (const key of derived) rewriter.uses.derived.add(key);
      for (const method of methods) rewriter.uses.methods.add(method);
    }
    const needsErrorState = (name: string, seen: string[] = []): boolean =>
      !seen.includes(name) &&
      (written.get(name)!.needsErrorState ||
        [...written.get(name)!.calls].some((other) => needsErrorState(other, [...seen, name])));
    const names = [...parts.methods.keys()].filter((name) => written.has(name));
    for (const name of names)
      if (!needsErrorState(name)) this.sharedMethods.set(name, written.get(name)!.chunk);
    return names.filter((name) => needsErrorState(name)).map((name) => written.get(name)!.chunk);
  }

  private method(key: string, method: Method, rewriter: Rewriter): string {
    const { scope, source, differences } = this.conversion;
    const { fn, member } = method;
    const name = scope.member(key);
    const { comments } = source.commentsAbove(member);
    if (fn.async && /this\.(?:props|state)/.test(source.of(fn).replace(/^[^]*?\bawait\b/, '')))
      differences.add(`After an await, ${name} now sees the props and state from when it was called.`);
    if (fn.type === 'ArrowFunctionExpression')
      return `${comments}const ${name} = ${source.flush(rewriter.text(fn, NO_LOCALS), member)}${this.semicolon}`;

    const env = withLocals(NO_LOCALS, fn.params.flatMap(boundBy));
    const params = fn.params.map((param) => rewriter.text(param, env)).join(', ');
    const [generics, returnType] = [fn.typeParameters, fn.returnType].map((node) =>
      node ? source.of(node) : '',
    );
    return `${comments}${fn.async ? 'async ' : ''}function${fn.generator ? '*' : ''} ${name}${generics}(${params})${returnType} ${source.block(this.bodyChunks(method, rewriter, env))}`;
  }

  private bodyChunks({ fn }: Method, rewriter: Rewriter, env: Env): Chunk[] {
    return rewriteStatements(rewriter, fn.body, bodyOf(fn), env).chunks;
  }

  private hooks(): Chunk[] {
    const { parts, state, scope, source, refs } = this.conversion;
    const rewriter = new Rewriter(this.conversion, 'healthy');
    const valueOf = (node: t.Node | undefined): string =>
      node ? rewriter.checked(source.flush(rewriter.text(node, NO_LOCALS), node)) : '';
    const typed = (type: string | undefined): string => (this.dialect.typescript && type ? `<${type}>` : '');
    const lines: string[] = [];
    if (scope.usesContext)
      lines.push(
        `const ${scope.name('context')} = ${this.reactName('useContext')}(${source.of(parts.context!)})`,
      );
    for (const [name, key] of state.keys) {
      if (key.role !== 'kept' || (!scope.keptState.has(name) && !scope.setters.has(name))) continue;
      const pair = [
        scope.keptState.has(name) ? scope.state(name) : '',
        ...(scope.setters.has(name) ? [scope.setter(name)] : []),
      ].join(', ');
      const type =
        stateTypeOf(name, this.conversion) ??
        (key.isErrorInfo ? `${this.reactName('ErrorInfo', true)} | null` : undefined);
      const initial =
        key.initial?.type === 'CallExpression' ? `() => ${valueOf(key.initial)}` : valueOf(key.initial);
      const typeArgument = /^(?:boolean|number|string)$/.test(type ?? '') ? '' : typed(type);
      lines.push(`const [${pair}] = ${this.reactName('useState')}${typeArgument}(${initial})`);
    }
    for (const name of [...scope.members].filter((key) => !parts.methods.has(key))) {
      const { value, type } = parts.fields.get(name) ?? {};
      const isConstant = value !== undefined && /Literal$/.test(value.type) && !refs.has(name);
      const typeArgument = typed(type && source.of(type) + (value ? '' : ' | undefined'));
      const ref = `${isConstant ? '' : this.reactName('useRef')}${typeArgument}(${valueOf(value) || 'undefined'})`;
      lines.push(
        `const ${scope.member(name)} = ${isConstant ? valueOf(value) : refs.has(name) ? ref : `${ref}.current`}`,
      );
    }
    return lines.map((line) => ({ text: line + this.semicolon, spaced: false }));
  }

  private signature(body: string): string {
    const { parts, scope, source } = this.conversion;
    const rewriter = new Rewriter(this.conversion, 'healthy');
    const flowType = parts.propsType && source.flush(source.of(parts.propsType), parts.propsType);
    const type = this.dialect.typescript
      ? propsTypeOf(this.conversion, this.dialect.hasImplicitChildren, (name) => this.reactName(name, true))
      : flowType;
    const annotation = type ? `: ${type}` : '';
    if (scope.keepsProps) {
      const [needed] = [...parts.defaultProps].filter(([, value]) => source.of(value) !== 'undefined');
      if (needed)
        throw new Refusal(
          needed[1],
          'It has defaultProps and also uses its props as a whole, or under names that are taken',
          'Read each prop by its own name first',
        );
      return `props${annotation}`;
    }
    const bindings = [...scope.props]
      .filter(([local]) => usesName(body, local))
      .sort(([a], [b]) => Number(b === 'children') - Number(a === 'children'))
      .map(([local, key]) => {
        const fallback = parts.defaultProps.get(key);
        const value = fallback
          ? rewriter.checked(source.flush(rewriter.text(fallback, NO_LOCALS), fallback))
          : scope.defaults.get(local);
        return (
          (key === local ? key : `${key}: ${local}`) + (value && value !== 'undefined' ? ` = ${value}` : '')
        );
      });
    const oneLine = `{ ${bindings.join(', ')} }${annotation}`;
    return oneLine.length + parts.name.length <= MAX_SIGNATURE_WIDTH && !oneLine.includes('\n')
      ? oneLine
      : `{\n${source.indented(bindings.map((binding) => `${binding},`).join('\n'))}\n}${annotation}`;
  }

  /**
   * Returns the type to cast the error to, or undefined if no cast is needed. From 6.1 the library types the error as
   * unknown, so the type that the class declared is kept as a cast.
   */
  private castFor(type: string | undefined): string | undefined {
    if (!this.dialect.typescript || !type || (type === 'unknown' && this.dialect.libraryHas('4.0.0')))
      return undefined;
    return this.dialect.libraryHas('6.1.0') || !/^(?:Error|any)$/.test(type) ? type : undefined;
  }

  /** Returns a name such as `React.useState` if the class extends `React.Component`, and otherwise imports the name. */
  private reactName(name: string, typeOnly = false): string {
    const { parts, source } = this.conversion;
    const namespace = /^(\w+)\./.exec(source.of(parts.node.superClass!))?.[1];
    return namespace ? `${namespace}.${name}` : this.imports.nameFor({ from: 'react', name, typeOnly });
  }
}
