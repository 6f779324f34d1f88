import type * as t from '@babel/types';
import { dottedName, holds, isJsx, keyName } from '../../../source/syntax.ts';
import { boundBy, declaredBy, namesIn, usesName } from './names.ts';
import { KEEP_IT, Refusal } from './refusal.ts';
import type { Rewriter } from './rewriter.ts';
import { PropNameTaken, withLocals, type Env, type Meaning } from './scope.ts';
import { rewriteSetState } from './set-state.ts';
import type { Chunk } from './source-text.ts';
import { isSetState } from './state.ts';

export interface Rewritten {
  chunks: Chunk[];
  /** Whether statements were dropped or moved, and not only reworded. */
  changed: boolean;
  /** Whether the statements always return or throw, so that nothing after them runs. */
  ends: boolean;
}

/** Turns the expression of a `return` into its statement. The flag says whether the expression is JSX. */
export type Returning = (expression: string, isJsx: boolean) => string;

/** Rewrites a list of statements. `holder` is the block around them, whose closing comments are kept. */
export function rewriteStatements(
  rewriter: Rewriter,
  holder: t.Node | undefined,
  statements: t.Statement[],
  outer: Env,
  returning?: Returning,
): Rewritten {
  const { source } = rewriter.conversion;
  const env = withLocals(outer, statements.flatMap(declaredBy));
  const result: Rewritten = { chunks: [], changed: false, ends: false };
  let carried = { comments: '', spaced: false };

  for (const statement of statements) {
    if (result.ends) return { ...withoutUnused(result), changed: true };
    const above = source.commentsAbove(statement);
    const { chunks, changed, ends } = rewriteStatement(rewriter, statement, env, returning);
    result.changed ||= changed;
    result.ends = ends;
    const [first] = chunks;
    if (!first) {
      // The comment above a dropped `if` or expression is dropped too. Any other moves to the next statement.
      const isBranch = statement.type === 'IfStatement' || statement.type === 'ExpressionStatement';
      carried = {
        comments: carried.comments + (isBranch ? '' : above.comments),
        spaced: carried.spaced || above.spaced,
      };
      continue;
    }
    chunks[0] = {
      ...first,
      text: carried.comments + above.comments + first.text,
      spaced: carried.spaced || above.spaced,
    };
    chunks.at(-1)!.text += source.commentBehind(statement);
    result.chunks.push(...chunks);
    carried = { comments: '', spaced: false };
  }
  const last = statements.at(-1)?.end ?? (holder?.start ?? 0) + 1;
  const closing =
    holder?.type === 'BlockStatement'
      ? source
          .slice(last, holder.end! - 1)
          .replace(/^.*/, statements.length > 0 ? '' : '$&')
          .trim()
      : '';
  if (closing) result.chunks.push({ text: closing.replace(/\n[ \t]+(?!\*)/g, '\n'), spaced: false });
  return withoutUnused(result);
}

function rewriteStatement(
  rewriter: Rewriter,
  statement: t.Statement,
  env: Map<string, Meaning>,
  returning?: Returning,
): Rewritten {
  const { source } = rewriter.conversion;
  const resultOf = (texts: string[], changed = true, ends = false): Rewritten => ({
    chunks: texts.map((text) => ({ text, spaced: false, declares: declaredBy(statement) })),
    changed,
    ends,
  });

  if (
    statement.type === 'VariableDeclaration' &&
    statement.kind === 'const' &&
    statement.declarations.length === 1 &&
    recordAlias(rewriter, statement.declarations[0]!, env)
  )
    return resultOf([]);
  const [declarator, ...others] = statement.type === 'VariableDeclaration' ? statement.declarations : [];
  if (
    declarator?.id.type === 'ObjectPattern' &&
    others.length === 0 &&
    dottedName(declarator.init ?? declarator.id) === 'this.props'
  ) {
    const bindings = declarator.id.properties.map((property) => ({
      names: boundBy(property.type === 'RestElement' ? property : property.value),
      text: source.of(property),
    }));
    const text = source.flush(rewriter.text(statement, env), statement);
    // Beside a rest element, a binding that is never read still keeps its prop out of the rest.
    const canPrune = !/\.\.\.|this\./.test(source.of(declarator.id));
    return {
      chunks: [
        { text, spaced: false, declares: declaredBy(statement), bindings: canPrune ? bindings : undefined },
      ],
      changed: false,
      ends: false,
    };
  }
  if (statement.type === 'ExpressionStatement' && isSetState(statement.expression)) {
    return resultOf([rewriteSetState(rewriter, statement.expression, env, 'statement')].filter(Boolean));
  }
  if (statement.type === 'IfStatement') {
    const truth = rewriter.truth(statement.test, env, returning !== undefined);
    const branch = truth ? statement.consequent : statement.alternate;
    if (truth !== undefined) {
      const taken = branch
        ? rewriteStatements(
            rewriter,
            branch,
            branch.type === 'BlockStatement' ? branch.body : [branch],
            env,
            returning,
          )
        : resultOf([]);
      return { ...taken, changed: true };
    }
    if (returning) return resultOf([rewriteIf(rewriter, statement, env, returning)]);
  }
  if (statement.type === 'ReturnStatement' && statement.argument) {
    const { argument } = statement;
    if (isSetState(argument))
      return resultOf([rewriteSetState(rewriter, argument, env, 'statement')].filter(Boolean), true, true);
    const branch = takenBranch(rewriter, argument, env, returning !== undefined);
    if (returning || branch !== argument) {
      const expression = branch ? source.flush(rewriter.text(branch, env), branch) : 'null';
      return resultOf([(returning ?? plainReturn(rewriter))(expression, isJsx(branch))], true, true);
    }
  }
  if (
    returning &&
    statement.type !== 'ReturnStatement' &&
    statement.type !== 'FunctionDeclaration' &&
    holds(statement, 'ReturnStatement')
  ) {
    return resultOf([
      rewriter.cannot(
        new Refusal(statement, 'Its render returns from inside a switch, a loop or a try', KEEP_IT),
      ),
    ]);
  }
  const ends = statement.type === 'ReturnStatement' || statement.type === 'ThrowStatement';
  return resultOf([source.flush(rewriter.text(statement, env), statement)], false, ends);
}

export function plainReturn({ conversion: { source } }: Rewriter): Returning {
  const semicolon = source.editor.style.semicolon;
  return (expression, jsx) =>
    jsx && expression.includes('\n')
      ? `return (\n${source.indented(expression)}\n)${semicolon}`
      : `return ${expression}${semicolon}`;
}

function takenBranch(rewriter: Rewriter, node: t.Node, env: Env, decisive: boolean): t.Node | undefined {
  const branch = rewriter.branchOf(node, env, decisive);
  return branch === 'nothing' ? undefined : branch ? takenBranch(rewriter, branch, env, decisive) : node;
}

/** Rewrites an `if` whose outcome is not known, passing each `return` in it through `returning`. */
function rewriteIf(
  rewriter: Rewriter,
  { test, consequent, alternate }: t.IfStatement,
  env: Env,
  returning: Returning,
): string {
  const { source } = rewriter.conversion;
  const branchText = (branch: t.Statement): string => {
    const { chunks } = rewriteStatements(
      rewriter,
      branch,
      branch.type === 'BlockStatement' ? branch.body : [branch],
      env,
      returning,
    );
    return branch.type !== 'BlockStatement' && chunks.length === 1 ? chunks[0]!.text : source.block(chunks);
  };
  const thenText = branchText(consequent);
  const elseText = alternate ? `${thenText.endsWith('}') ? ' ' : '\n'}else ${branchText(alternate)}` : '';
  return `if (${source.flush(rewriter.text(test, env), test)}) ${thenText}${elseText}`;
}

/**
 * Records in `env` a declaration that only gives props or state a shorter name. Returns whether it did, in which case
 * the declaration can be dropped.
 */
function recordAlias(
  rewriter: Rewriter,
  { id, init }: t.VariableDeclarator,
  env: Map<string, Meaning>,
): boolean {
  const { scope, state, parts, source } = rewriter.conversion;
  const from = init && dottedName(init);
  if (id.type === 'Identifier' && init) {
    const key = rewriter.stateKeyOf(init, env);
    const prop = /^this\.props\.(\w+)$/.exec(from ?? '')?.[1];
    const isFlagTest = /^(?:Unary|Binary)Expression$/.test(init.type)
      ? rewriter.truth(init, env, false)
      : undefined;
    if (key !== undefined && !(id.typeAnnotation && state.keys.get(key)?.role === 'error'))
      env.set(id.name, { kind: 'state', key });
    else if (prop === id.name && !scope.keepsProps) bindProp(rewriter, prop, prop, env);
    else if (isFlagTest !== undefined)
      env.set(id.name, { kind: 'text', text: String(isFlagTest), truth: isFlagTest });
    return env.get(id.name)?.kind !== 'local';
  }
  if (id.type !== 'ObjectPattern' || (from !== 'this.state' && (from !== 'this.props' || scope.keepsProps)))
    return false;
  for (const property of id.properties) {
    const key = property.type === 'ObjectProperty' ? keyName(property.key, property.computed) : undefined;
    const value = property.type === 'ObjectProperty' ? property.value : undefined;
    const [target, fallback] = value?.type === 'AssignmentPattern' ? [value.left, value.right] : [value];
    const needsBody =
      fallback &&
      (holds(fallback, 'ThisExpression') ||
        namesIn(fallback).some((name) => env.has(name)) ||
        parts.defaultProps.has(key ?? ''));
    if (key === undefined || target?.type !== 'Identifier' || needsBody) throw new PropNameTaken();
    if (from === 'this.state') env.set(target.name, { kind: 'state', key });
    else bindProp(rewriter, key, target.name, env, fallback && source.flush(source.of(fallback), fallback));
  }
  return true;
}

function bindProp(
  { conversion: { scope } }: Rewriter,
  key: string,
  local: string,
  env: Map<string, Meaning>,
  fallback?: string,
): void {
  env.delete(local);
  env.set(local, { kind: 'text', text: scope.prop(key, env, local, fallback) });
}

/** Drops the variables that were used only by a branch that has been removed. */
function withoutUnused(result: Rewritten): Rewritten {
  if (!result.changed) return result;
  const chunks: Chunk[] = [];
  for (const chunk of result.chunks.toReversed()) {
    const isUsed = (name: string): boolean => chunks.some(({ text }) => usesName(text, name));
    if (result.ends && /^const /m.test(chunk.text) && chunk.declares?.length && !chunk.declares.some(isUsed))
      continue;
    const needed = chunk.bindings?.filter(({ names }) => !result.ends || names.some(isUsed));
    const isPruned = needed !== undefined && needed.length < chunk.bindings!.length;
    chunks.unshift(
      isPruned
        ? {
            ...chunk,
            text: chunk.text.replace(
              /^const \{[^]*\} = props/m,
              () => `const { ${needed.map(({ text }) => text).join(', ')} } = props`,
            ),
          }
        : chunk,
    );
  }
  return { ...result, chunks };
}
