/** Rewrites the class's statements, and leaves out those that have nothing left to do. */
import type * as t from '@babel/types';
import { isJsx, withoutCasts } from '../../../source/syntax.ts';
import { codeOf, separated, withoutUnused, type Chunk, type Code, type Name } from '../code/code.ts';
import type { Callable } from '../read/bindings.ts';
import { isTruthy } from '../read/conditions.ts';
import { bodyOf, statementsOf } from '../read/updates.ts';
import { onlyRenames } from './aliases.ts';
import { setStateCalls } from './set-state.ts';
import type { Translator } from './translator.ts';

/** The one chunk for a statement that stays what it was has the statement as `same`. */
type Translated = Chunk & { same?: t.Node };

/** Returns a function's statements. The declarations that have lost their use are still among them. */
export function translateBody(fn: Callable, translator: Translator): Chunk[] {
  return translateStatements(bodyOf(fn), translator, fn.body);
}

export function translateBlock(block: t.BlockStatement, translator: Translator): Code {
  const chunks = translateStatements(block.body, translator, block);
  const kept: Translated[] = withoutUnused(chunks);
  const same = new Map(
    kept
      .filter(({ code }) => chunks.some((chunk) => chunk.code === code))
      .map((chunk) => [chunk.same, chunk.code]),
  );
  return block.body.every((statement) => same.has(statement))
    ? translator.spliced(block, (child) => same.get(child) ?? translator.inPlace(child))
    : translator.conversion.source.block(kept);
}

/** `holder` is the block around the statements, whose closing comments are kept. */
export function translateStatements(
  statements: t.Statement[],
  translator: Translator,
  holder?: t.Node | null,
): Translated[] {
  const { source } = translator.conversion;
  const chunks: Translated[] = [];
  let isSpaced = false;
  let hasEnded = false;
  for (const statement of statements) {
    if (hasEnded && statement.type !== 'FunctionDeclaration') continue;
    hasEnded ||= translator.conditions.ends(statement);
    const { comments, spaced } = source.around(statement);
    const [first, ...rest] = translateStatement(statement, translator);
    isSpaced ||= spaced;
    if (!first) continue;
    const [above = '', behind = ''] = first.comments ?? [];
    chunks.push(
      {
        ...first,
        spaced: isSpaced,
        comments: [
          [comments[0], above],
          [behind, comments[1]],
        ],
      },
      ...rest,
    );
    isSpaced = false;
  }
  const closing = holder?.type === 'BlockStatement' ? source.closingComments(holder, statements.at(-1)) : [];
  return chunks.length > 0 || statements.length === 0 ? [...chunks, ...closing] : [];
}

export function returnOf(value: t.Node, translator: Translator): Code {
  const { source } = translator.conversion;
  const branch = translator.taken(value);
  const known = branch === value ? undefined : translator.conditions.knownOf(branch);
  const isNothing =
    known !== undefined && !isTruthy(known) && translator.conversion.boundary.timing.runsInRender(value);
  const code = isNothing ? 'null' : translator.moved(branch);
  const isMarkup = isJsx(branch) || translator.wrappers.has(branch);
  const standsAlone = branch.extra?.parenthesized && source.editor.startsLine(branch.start!);
  return ['return ', isMarkup || standsAlone ? source.parenthesised(code) : code, source.semicolon];
}

export function negationOf(test: t.Node, translator: Translator): Code {
  if (test.type === 'UnaryExpression' && test.operator === '!') return translator.moved(test.argument);
  const isTight = ['Identifier', 'MemberExpression', 'CallExpression'].includes(test.type);
  return isTight ? ['!', translator.moved(test)] : ['!(', translator.moved(test), ')'];
}

/** Writes an `if` for whichever of its branches have code. */
export function ifOf(test: t.Node, yes: Chunk[], no: Chunk[], translator: Translator): Chunk[] {
  const { source, boundary } = translator.conversion;
  if (yes.length + no.length === 0)
    return boundary.purity.hasNoEffect(test) || boundary.timing.runsInRender(test)
      ? []
      : [{ code: [translator.moved(test), source.semicolon] }];
  if (yes.length === 0) return [{ code: ['if (', negationOf(test, translator), ') ', source.block(no)] }];
  const [only, ...more] = no as Translated[];
  const otherwise = only?.same?.type === 'IfStatement' && more.length === 0 ? codeOf(only) : source.block(no);
  return [
    { code: ['if (', translator.moved(test), ') ', source.block(yes), only ? [' else ', otherwise] : ''] },
  ];
}

function translateStatement(statement: t.Statement, translator: Translator): Translated[] {
  const { source, boundary, names } = translator.conversion;
  const { places } = boundary;
  const updateOf = (call: t.CallExpression): Translated[] =>
    setStateCalls(call, translator).map((code) => ({ code: [code, source.semicolon] }));
  switch (statement.type) {
    case 'VariableDeclaration':
      return declarationOf(statement, translator);
    case 'ExpressionStatement': {
      const expression = translator.taken(statement.expression);
      if (places.isSetState(expression)) return updateOf(expression);
      if (expression !== statement.expression && boundary.purity.hasNoEffect(expression)) return [];
      break;
    }
    case 'ReturnStatement': {
      const { argument } = statement;
      if (!argument) break;
      const isLast = bodyOf(boundary.bindings.functionOf(argument)!).at(-1)!.start === statement.start;
      if (places.isSetState(argument))
        return [...updateOf(argument), ...(isLast ? [] : [{ code: `return${source.semicolon}` }])];
      const isWritten = boundary.bindings.parentOf(argument) === statement;
      if (!isWritten || translator.taken(argument) !== argument || translator.wrappers.has(argument))
        return [{ code: returnOf(argument, translator), returns: argument }];
      return [{ code: translator.moved(statement), same: statement, returns: argument }];
    }
    case 'IfStatement': {
      const truth = translator.conditions.truthOf(statement.test);
      if (truth === undefined) return undecidedIf(statement, translator);
      translator.isBound = true;
      const branch = truth ? statement.consequent : statement.alternate;
      names.lift(statementsOf(branch));
      return translateStatements(statementsOf(branch), translator, branch);
    }
    case 'FunctionDeclaration': {
      const code = translator.moved(statement);
      const name = names.of(statement.id!);
      return [{ code, same: statement, pruned: (isUsed) => (isUsed(name) ? code : undefined) }];
    }
    default:
  }
  return [{ code: translator.moved(statement), same: statement }];
}

function undecidedIf(statement: t.IfStatement, translator: Translator): Translated[] {
  const { source } = translator.conversion;
  const { test, consequent, alternate } = statement;
  const [yes = [], no = []] = [consequent, alternate].map((branch) =>
    withoutUnused(translateStatements(statementsOf(branch), translator, branch)),
  );
  const isEmptied = (branch: t.Statement | null | undefined, chunks: Chunk[]): boolean =>
    statementsOf(branch).length > 0 && chunks.length === 0;
  if (isEmptied(consequent, yes) || isEmptied(alternate, no)) return ifOf(test, yes, no, translator);
  const code = translator.spliced(statement, (child) => {
    if (child === test || child.type === 'BlockStatement') return translator.inPlace(child);
    const chunks = child === consequent ? yes : no;
    // Without braces, an inner `if` could take the `else` of this one.
    const needsBraces =
      chunks.length > 1 ||
      chunks[0]!.pruned ||
      (child === consequent && alternate) ||
      (consequent.type === 'BlockStatement' && (chunks[0] as Translated).same?.type !== 'IfStatement');
    return needsBraces && (chunks[0] as Translated).same !== child ? source.block(chunks) : chunks[0]!.code;
  });
  return [{ code: source.movedFrom(statement, code), same: statement }];
}

function declarationOf(statement: t.VariableDeclaration, translator: Translator): Translated[] {
  const { conversion } = translator;
  const { source, boundary, names } = conversion;
  const { bindings, purity, timing } = boundary;
  const declarators = statement.declarations.filter(({ id }) => !onlyRenames(id, conversion));
  if (declarators.length === 0) return [];
  const isWhole = declarators.length === statement.declarations.length;
  const declaring = (nodes: t.VariableDeclarator[]): Code => [
    [statement.kind, ' '],
    separated(
      nodes.map((node) => translator.moved(node)),
      ', ',
    ),
    source.semicolon,
  ];
  const code = isWhole ? translator.moved(statement) : declaring(declarators);
  if (statement.kind === 'var') return [{ code, same: isWhole ? statement : undefined }];

  const isInDerive = bindings.functionOf(statement) === boundary.parts.derive?.fn;
  const pruned = (isUsed: (name: Name) => boolean): Code | undefined => {
    const isNeeded = (pattern: t.Node): boolean =>
      bindings.declaredIn(pattern).some((id) => isUsed(names.of(id)));
    const [{ id, init }, ...others] = declarators as [t.VariableDeclarator];
    // What the class declared and never used is not for this command to tidy.
    const wasUsed = declarators.some((node) =>
      bindings.declaredIn(node.id).some((name) => bindings.referencesTo(name).length > 0),
    );
    if (!declarators.some((node) => isNeeded(node.id)) && (wasUsed || isInDerive)) {
      if (declarators.every((node) => purity.hasNoEffect(node) || timing.runsInRender(node)))
        return undefined;
      const isCall = init && ['CallExpression', 'AwaitExpression'].includes(withoutCasts(init).type);
      return isCall && (others as t.Node[]).length === 0 ? [translator.moved(init), source.semicolon] : code;
    }
    const kept = declarators.filter((node) => isNeeded(node.id) || !purity.hasNoEffect(node));
    if (wasUsed && kept.length > 0 && kept.length < declarators.length) return declaring(kept);
    // Beside a rest element, a name that is never read still keeps its key out of the rest.
    if (id.type !== 'ObjectPattern' || !init || declarators.length > 1 || id.typeAnnotation) return code;
    const needed = id.properties.filter(isNeeded);
    if (
      !wasUsed ||
      needed.length === id.properties.length ||
      needed.some(({ type }) => type === 'RestElement')
    )
      return code;
    return [
      statement.kind,
      ' ',
      source.braced(needed.map((part) => translator.moved(part))),
      ' = ',
      translator.moved(init),
      source.semicolon,
    ];
  };
  return [{ code, pruned, same: isWhole ? statement : undefined }];
}
