/** Writes the boundary's fallback: `render` as it runs after a crash. */
import type * as t from '@babel/types';
import { LIBRARY } from '../../../project/error-boundary-library.ts';
import { isJsx, withoutCasts } from '../../../source/syntax.ts';
import { walk } from '../../../source/walk.ts';
import {
  codeIn,
  difference,
  has,
  LINE,
  namesTakenBy,
  piecesOf,
  spansLines,
  withoutUnused,
  type Chunk,
  type Code,
} from '../code/code.ts';
import { constantOf } from '../read/conditions.ts';
import { statesOf, type Outcome } from '../read/outcomes.ts';
import { imported, type Conversion } from './conversion.ts';
import { typedError, typingFor } from './error-type.ts';
import { declared, methodsUsedBy, paragraph, type Wiring } from './methods.ts';
import { negationOf, translateBody, translateStatements } from './statements.ts';
import { Translator } from './translator.ts';
import { annotationOf, declaredStateType, optionsOf } from './types.ts';

export function fallbackOf(conversion: Conversion): Wiring {
  const { boundary, plan, names, source, dialect } = conversion;
  if (plan.holder === 'function' && plan.state.rethrows.length === 0)
    return {
      attributes: [dialect.libraryHas('6.1.0') ? 'fallback={null}' : 'fallbackRender={() => null}'],
      functions: [],
    };

  let translator = new Translator(conversion, 'failed');
  let body = bodyOf(translator);
  const type = errorTypeOf(body, conversion);
  const typing = typingFor(
    type,
    body.map(({ code }) => code),
    conversion,
  );
  // An error that has been narrowed is sure to be there, so the class's tests for it can go.
  const sure = new Translator(conversion, 'failed', true);
  const withoutTests = typing === 'narrowed' ? bodyOf(sure) : [];
  if (has(codeIn(withoutTests), sure.error())) [translator, body] = [sure, withoutTests];

  const [only, ...more] = body;
  const markup =
    only?.returns && more.length === 0 && piecesOf(only.comments ?? '').length === 0
      ? translator.taken(only.returns)
      : undefined;
  if (isJsx(markup) && isConstantMarkup(markup) && !spansLines(translator.moved(markup)))
    return { attributes: [['fallback={', translator.moved(markup), '}']], functions: [] };

  const [error, reset, thrown] = [translator.error(), names.for('resetErrorBoundary'), names.for('thrown')];
  const code = body.map((chunk) => chunk.code);
  const isTyped = typing !== 'as it comes' && has(code, error);
  const taken: Code[] = [
    ...(has(code, error) ? [{ kind: 'entry' as const, key: 'error', code: isTyped ? thrown : error }] : []),
    ...(has(code, reset) ? [{ kind: 'entry' as const, key: 'resetErrorBoundary', code: reset }] : []),
  ];
  const ownType = has(code, error) ? looseTypeOf(type, conversion) : undefined;
  const props = ownType
    ? source.braced([`error: ${ownType}${has(code, reset) ? '; resetErrorBoundary: () => void' : ''}`])
    : imported(LIBRARY, 'FallbackProps', conversion, true);
  const parameter = taken.length > 0 ? [source.braced(taken), dialect.typescript ? [': ', props] : ''] : '';

  const name = names.for('renderFallback', 'renderFallback', 'renderError');
  const own = [
    error,
    reset,
    thrown,
    ...[...plan.fromError.keys()].map((key) => names.state(key)),
    ...body.flatMap((chunk) => chunk.name ?? []),
  ];
  const statements = isTyped ? [typedError(error, typing, type!, conversion), ...paragraph(body)] : body;
  const like = dialect.libraryHas('4.0.0') ? { returnType: boundary.parts.render.fn.returnType } : {};
  return {
    attributes: [['fallbackRender={', name, '}']],
    functions: [{ code: declared(name, like, parameter, statements, conversion, own), spaced: true }],
  };
}

/** The library types the error as an Error in version 3, and as unknown from 6.1. Code may need it looser than that. */
function looseTypeOf(type: t.Node | undefined, { dialect }: Conversion): 'any' | 'unknown' | undefined {
  const options = type ? optionsOf(type).map((option) => option.type) : [];
  const isAny = !type || options.includes('TSAnyKeyword');
  if (dialect.libraryHas('4.0.0')) return isAny && dialect.libraryHas('6.1.0') ? 'any' : undefined;
  return isAny ? 'any' : options.includes('TSUnknownKeyword') ? 'unknown' : undefined;
}

function bodyOf(translator: Translator): Chunk[] {
  const { conversion } = translator;
  const { boundary, plan, names, source, dialect } = conversion;
  // Version 3's types take only an element.
  if (dialect.typescript && !dialect.libraryHas('4.0.0')) returnOnlyElements(translator);
  const nothing = `return null${source.semicolon}`;
  const rendered =
    plan.holder === 'library' ? translateBody(boundary.parts.render.fn, translator) : [{ code: nothing }];
  const guard = plan.guard === undefined ? [] : [waitFor(names.state(plan.guard), nothing)];
  const derived = [...plan.fromError].flatMap(([key, origin]): Chunk[] => {
    if (origin !== 'derived') return [];
    const name = names.state(key);
    const code = ['const ', name, ' = ', valueOf(key, plan.state.first, translator), source.semicolon];
    return [{ code, pruned: (isUsed) => (isUsed(name) ? code : undefined) }];
  });
  const live = withoutUnused(rendered);
  const methods = methodsUsedBy(
    live.map(({ code }) => code),
    conversion,
    'failed',
    translator.hasError,
  ).filter(({ isBound }) => isBound);
  return withoutUnused([
    ...prelude(translator),
    ...derived,
    ...paragraph(guard),
    ...methods,
    ...paragraph(live),
  ]);
}

function waitFor(arrived: Code, nothing: string): Chunk {
  const comment = '// This state arrives with onError, one render after the error.';
  return { code: ['if (!', arrived, ') ', nothing], comments: [[comment, LINE], ''] };
}

export function returnOnlyElements(
  translator: Translator,
  results = translator.conditions.resultsOfRender(),
): void {
  for (const result of results)
    if (!isJsx(result) && result.type !== 'NullLiteral')
      translator.wrappers.set(result, (code) => ['<>{', code, '}</>']);
}

/** Returns what getDerivedStateFromError worked out or threw, to run again on the fallback's error. */
function prelude(translator: Translator): Chunk[] {
  const { plan, source, boundary } = translator.conversion;
  const declarations = plan.state.first.steps
    .filter((step) => step.type === 'VariableDeclaration' && boundary.purity.isRepeatable(step))
    .map((step) => ({ at: step, chunks: translateStatements([step], translator) }));
  const rethrows = plan.state.rethrows.map(({ at, test, throwsIf, statements }) => {
    const note = boundary.purity.isRepeatable(test)
      ? ''
      : difference(`The test on line ${test.loc!.start.line} now runs on each render of the fallback.`);
    const condition = throwsIf ? translator.moved(test) : negationOf(test, translator);
    const code = [note, 'if (', condition, ') ', source.block(translateStatements(statements, translator))];
    return { at, chunks: [{ ...source.around(at), code }] };
  });
  return [...declarations, ...rethrows]
    .sort((a, b) => a.at.start! - b.at.start!)
    .flatMap(({ chunks }) => chunks);
}

function valueOf(key: string, outcome: Outcome, translator: Translator): Code {
  const { plan, source } = translator.conversion;
  const constantIn = (branch: Outcome): unknown => {
    const values = statesOf(branch).map((entries) =>
      constantOf(entries.get(key) ?? plan.state.initial.get(key)),
    );
    return values.every((value) => value && value.value === values[0]?.value) ? values[0]!.value : branch;
  };
  const { then } = outcome;
  if (constantIn(outcome) !== outcome) return source.literal(constantIn(outcome));
  if (then instanceof Map) return translator.moved(then.get(key)!);

  const { test, yes, no } = then;
  if (constantIn(yes) === false && constantIn(no) === true) return negationOf(test, translator);
  if (constantIn(yes) === true && constantIn(no) === false)
    return isBoolean(test) ? translator.moved(test) : ['Boolean(', translator.moved(test), ')'];
  const condition =
    test.type === 'ConditionalExpression' ? ['(', translator.moved(test), ')'] : translator.moved(test);
  return [condition, ' ? ', valueOf(key, yes, translator), ' : ', valueOf(key, no, translator)];
}

function isBoolean(written: t.Node): boolean {
  const node = withoutCasts(written);
  if (node.type === 'LogicalExpression') return isBoolean(node.left) && isBoolean(node.right);
  if (node.type === 'UnaryExpression') return node.operator === '!';
  return (
    node.type === 'BinaryExpression' && ['instanceof', 'in', '===', '!==', '==', '!='].includes(node.operator)
  );
}

/** Only such markup can be made while all is well, as a `fallback` is. */
function isConstantMarkup(markup: t.Node): boolean {
  let isConstant = true;
  walk(markup, (node) => {
    const isExpression = node.type === 'JSXExpressionContainer' && !constantOf(node.expression);
    isConstant &&= !isExpression && !['JSXSpreadAttribute', 'JSXMemberExpression'].includes(node.type);
  });
  return isConstant;
}

/** Returns the type under which the class's fallback saw the error. */
function errorTypeOf(body: Chunk[], conversion: Conversion): t.Node | undefined {
  const { boundary, plan, names } = conversion;
  const { derive, didCatch } = boundary.parts;
  const parameterType = annotationOf(derive?.fn.params[0]) ?? annotationOf(didCatch?.fn.params[0]);
  const used = namesTakenBy(body.map(({ code }) => code));
  const derives = [...plan.fromError].some(
    ([key, origin]) => origin === 'derived' && used.includes(names.state(key)),
  );
  const [key] = [...plan.fromError].find(([, origin]) => origin === 'error') ?? [];
  const stateType = key === undefined ? undefined : declaredStateType(key, conversion);
  const isLoose = stateType?.type === 'TSAnyKeyword';
  return (derives && !isLoose ? parameterType : stateType) ?? parameterType ?? stateType;
}
