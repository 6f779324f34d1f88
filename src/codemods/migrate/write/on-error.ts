/** Writes `onError`: what getDerivedStateFromError did once for each error, and then componentDidCatch. */
import type * as t from '@babel/types';
import { dottedName } from '../../../source/syntax.ts';
import { codeIn, difference, has, refused, withoutUnused, type Chunk, type Code } from '../code/code.ts';
import { branchesOf, type Outcome } from '../read/outcomes.ts';
import { bodyOf, expressionOf } from '../read/updates.ts';
import { Refusal } from '../refusal.ts';
import { fromReact, NEEDS_ERROR_TYPE, type Conversion } from './conversion.ts';
import { typedError, typingFor } from './error-type.ts';
import { declared, methodsUsedBy, NO_WIRING, paragraph, type Wiring } from './methods.ts';
import { setterCall } from './set-state.ts';
import { ifOf, translateBody, translateStatements } from './statements.ts';
import { Translator } from './translator.ts';
import { annotationOf, takesAnything } from './types.ts';

export function onErrorOf(conversion: Conversion): Wiring {
  const { boundary, names, source, plan } = conversion;
  const { derive, didCatch } = boundary.parts;
  const translator = new Translator(conversion, 'catching');
  const written =
    didCatch && bodyOf(didCatch.fn).length > 0 ? withoutUnused(translateBody(didCatch.fn, translator)) : [];
  // React ignores what componentDidCatch returns.
  const result = written.at(-1)?.returns;
  const caught = result && boundary.purity.hasNoEffect(result) ? written.slice(0, -1) : written;
  const methods = methodsUsedBy(codeIn(caught), conversion, 'catching').filter(({ isBound }) => isBound);
  const later = codeIn([...methods, ...caught]);
  const derived = derive ? withoutUnused(derivedOnce(plan.state.first, later, translator), later) : [];
  const body = [
    ...derived,
    ...methods,
    ...(derived.length + methods.length > 0 ? paragraph(caught) : caught),
  ];
  if (body.length === 0) return NO_WIRING;

  const name = names.for('handleError', 'handleError', 'handleCatch');
  const { parameters, declarations } = parametersFor(codeIn(body), translator);
  const own = [
    translator.error(),
    names.for('thrown'),
    names.for('info', 'info', 'reactInfo'),
    ...plan.state.keys().map((key) => names.caught(key)),
    ...methods.map((method) => method.name),
  ];
  const code = declared(name, didCatch?.fn ?? {}, parameters, [...declarations, ...body], conversion, own);
  const comments = didCatch && source.around(didCatch.member).comments;
  return {
    attributes: [['onError={', name, '}', differencesOf(conversion)]],
    functions: [{ code, comments, spaced: true }],
  };
}

function derivedOnce({ steps, then, at }: Outcome, later: Code, translator: Translator): Chunk[] {
  const { names, source, plan, boundary } = translator.conversion;
  const chunks = translateStatements(steps, translator);
  if (!(then instanceof Map)) {
    const [yes = [], no = []] = [then.yes, then.no].map((next) =>
      withoutUnused(derivedOnce(next, later, translator)),
    );
    const fork = ifOf(then.test, yes, no, translator);
    return [
      ...chunks,
      ...fork.map((chunk) => ({ ...(at?.type === 'IfStatement' ? source.around(at) : {}), ...chunk })),
    ];
  }
  const isOverwritten = (key: string): boolean => plan.state.always.some(({ entries }) => entries.has(key));
  for (const [key, value] of then) {
    const local = names.caught(key);
    const isSet =
      plan.state.changes(key, value) && !(isOverwritten(key) && boundary.purity.hasNoEffect(value));
    if (has(later, local))
      chunks.push({ code: ['const ', local, ' = ', translator.moved(value), source.semicolon] });
    const calls = isSet
      ? setterCall(key, value, translator, undefined, has(later, local) ? local : undefined)
      : [];
    chunks.push(...calls.map((code) => ({ code: [code, source.semicolon] })));
  }
  return chunks;
}

function differencesOf({ boundary, plan }: Conversion): Code {
  const { derive, didCatch } = boundary.parts;
  const { state } = plan;
  if (!derive) {
    const doesMore = bodyOf(didCatch!.fn).some(
      (statement) =>
        !boundary.purity.hasNoEffect(statement) &&
        !state.always.some(({ call }) => call === expressionOf(statement)),
    );
    return doesMore && plan.holder === 'library' && plan.guard === undefined
      ? difference(
          'The fallback now renders just before onError runs; the class rendered it just after componentDidCatch.',
        )
      : '';
  }
  const [effect] = branchesOf(state.first)
    .flatMap(({ steps }) => steps)
    .filter((step) => step.type !== 'VariableDeclaration' && !boundary.purity.hasNoEffect(step));
  if (!effect) return '';
  const mayStayHealthy = [...state.switches].some((key) => state.usualValueOf(key) === undefined);
  return mayStayHealthy
    ? refused(
        new Refusal(
          effect,
          'Its getDerivedStateFromError does this even for errors that get no fallback, which onError may never hear of',
          'Show a fallback for those errors too, even an empty one',
        ),
      )
    : difference(
        `Line ${effect.loc!.start.line}, in getDerivedStateFromError, now runs once for each error, in onError. React could run it several times.`,
      );
}

function parametersFor(code: Code, translator: Translator): { parameters: Code; declarations: Chunk[] } {
  const { conversion } = translator;
  const { boundary, names, source, dialect } = conversion;
  const { derive, didCatch } = boundary.parts;
  const [first, second] = didCatch?.fn.params ?? [];
  const isUsed = (parameter: t.Node | undefined): parameter is t.Node =>
    parameter !== undefined && boundary.bindings.declaredIn(parameter).some((id) => has(code, names.of(id)));
  const error = translator.error();
  const info = isUsed(second) ? infoParameter(second, translator) : undefined;
  const rest = info ? [', ', info.parameter] : '';
  const declarations = info?.declarations ?? [];

  if (first && first.type !== 'Identifier' && isUsed(first)) {
    const isPossible = !dialect.typescript && !has(code, error);
    const refusal = new Refusal(
      first,
      'Its componentDidCatch takes its first parameter apart',
      'Give that parameter a name',
    );
    return { parameters: [isPossible ? translator.moved(first) : refused(refusal), rest], declarations };
  }
  if (!has(code, error))
    return {
      parameters: info ? [dialect.typescript ? '_error: unknown' : '_error', rest] : '',
      declarations,
    };

  const type = annotationOf(first) ?? annotationOf(derive?.fn.params[0]);
  const typing = typingFor(type, code, conversion);
  if (typing !== 'as it comes')
    return {
      parameters: [names.for('thrown'), ': unknown', rest],
      declarations: [typedError(error, typing, type!, conversion), ...declarations],
    };
  const isUnknown =
    dialect.typescript &&
    dialect.libraryHas('6.1.0') &&
    type &&
    !takesAnything(type) &&
    !has(code, NEEDS_ERROR_TYPE);
  return {
    parameters: [error, isUnknown ? ': unknown' : type ? [': ', source.of(type)] : '', rest],
    declarations,
  };
}

/** A method may declare a narrower type than React's ErrorInfo. A function that is passed as a prop may not. */
function infoParameter(
  parameter: t.Node,
  translator: Translator,
): { parameter: Code; declarations: Chunk[] } {
  const { conversion } = translator;
  const { boundary, names, source, dialect } = conversion;
  const type = annotationOf(parameter);
  const name = type?.type === 'TSTypeReference' ? type.typeName : undefined;
  const root = name?.type === 'TSQualifiedName' ? name.left : name;
  const isReacts = root && (boundary.bindings.sourceOf(root) === 'react' || dottedName(root) === 'React');
  const written = translator.moved(parameter);
  if (
    !dialect.typescript ||
    !type ||
    isReacts ||
    takesAnything(type) ||
    type.type === 'TSObjectKeyword' ||
    dialect.react < 18
  )
    return { parameter: written, declarations: [] };
  const info = names.for('info', 'info', 'reactInfo');
  const value = source.braced([
    ['...', info],
    ['componentStack: ', info, `.componentStack ?? ${source.literal('')}`],
  ]);
  return {
    parameter: [info, ': ', fromReact('ErrorInfo', conversion, true)],
    declarations: [{ code: ['const ', written, ' = ', value, source.semicolon] }],
  };
}
