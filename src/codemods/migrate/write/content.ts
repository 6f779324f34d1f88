/** Writes what the function returns: the library's boundary, around what the class rendered while all was well. */
import type * as t from '@babel/types';
import { LIBRARY } from '../../../project/error-boundary-library.ts';
import { isJsx, renderedText } from '../../../source/syntax.ts';
import { LINE, separated, withoutUnused, type Chunk, type Code } from '../code/code.ts';
import type { Conversion } from './conversion.ts';
import { differenceInContent } from './differences.ts';
import { returnOnlyElements } from './fallback.ts';
import { declared, paragraph } from './methods.ts';
import { translateBody } from './statements.ts';
import { Translator } from './translator.ts';

/** More attributes than this get a line each. */
const MAX_ATTRIBUTES_ON_A_LINE = 2;

export function contentOf(attributes: Code[], conversion: Conversion): Chunk[] {
  const { boundary, plan, names, source, dialect } = conversion;
  const { fn } = boundary.parts.render;
  const around = (child: Code): Code => boundaryAround(child, attributes, conversion);
  if (plan.guarded) {
    const translator = new Translator(conversion, 'any');
    if (dialect.typescript && !dialect.returnsAnyNode) returnOnlyElements(translator);
    for (const result of plan.guarded)
      translator.wrappers.set(result, (code) => {
        const element = around(isJsx(result) ? code : ['{', code, '}']);
        const isArm = boundary.bindings.parentOf(result)?.type === 'ConditionalExpression';
        if (!isArm || source.editor.startsLine(result.start!)) return element;
        return result.extra?.parenthesized ? source.between('', element, '') : source.parenthesised(element);
      });
    return paragraph(withoutUnused(translateBody(fn, translator)));
  }

  const translator = new Translator(conversion, 'healthy');
  const statements = withoutUnused(translateBody(fn, translator));
  const returned = (child: Code): Code => [
    differenceInContent(conversion),
    'return ',
    source.parenthesised(around(child)),
    source.semicolon,
  ];
  const last = statements.findLastIndex((chunk) => chunk.returns);
  const { returns, comments } = statements[last] ?? {};
  const results = [...translator.conditions.resultsOfRender()];
  if (returns && results.every((result) => result.start! >= returns.start! && result.end! <= returns.end!)) {
    const code = returned(childOf(translator.taken(returns), translator));
    return paragraph(statements.with(last, { code, comments, spaced: true }));
  }
  const name = names.for('renderContent', 'renderContent', 'renderChildren');
  return [
    { code: declared(name, { returnType: fn.returnType }, '', statements, conversion), spaced: true },
    { code: returned(['{', name, '()}']), spaced: true },
  ];
}

/** A fragment around one child was there only because `render` had to return an element. */
function childOf(node: t.Node, translator: Translator): Code {
  const [only, ...more] =
    node.type === 'JSXFragment'
      ? node.children.filter((child) => child.type !== 'JSXText' || renderedText(child.value) !== '')
      : [];
  if (only && only.type !== 'JSXText' && more.length === 0) return translator.moved(only);
  return isJsx(node) ? translator.moved(node) : ['{', translator.moved(node), '}'];
}

function boundaryAround(child: Code, attributes: Code[], { source }: Conversion): Code {
  const tag: Code = { kind: 'import', request: { from: LIBRARY, name: 'ErrorBoundary' } };
  const open =
    attributes.length > MAX_ATTRIBUTES_ON_A_LINE
      ? source.between(['<', tag], separated(attributes, LINE), '>')
      : ['<', tag, ' ', separated(attributes, ' '), '>'];
  return source.between(open, child, ['</', tag, '>']);
}
