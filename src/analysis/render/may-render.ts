import { basename } from 'node:path';
import type { Binding, Entry, Expr, Spread } from '../facts/facts.ts';
import type { Thunk } from '../values/values.ts';

const NEVER_CONTENT =
  /^(?:on[A-Z]|aria-|data-)|^(?:className|classNames|style|styles|sx|css|key|ref|id|href|to|src|type|name|value|variant|size|color|disabled)$/;
const NAMES_CONTENT = /^[A-Z][a-z]|(?:olumns|omponents|outes|abs|render\w*)$/;
const MAX_NAMES_FOLLOWED = 4;

export function mayHoldContent(propName: string): boolean {
  return !NEVER_CONTENT.test(propName);
}

/** A look at the syntax alone, which spares evaluating (and so parsing) the data that most props carry. */
export function mayRender({ expr }: Thunk): boolean {
  return expr === undefined || mayRenderExpr(expr, 0);
}

function mayRenderExpr(expr: Expr | Spread | Entry, depth: number): boolean {
  switch (expr.kind) {
    case 'element':
    case 'class':
    case 'argument':
      return true;
    case 'function':
      return expr.hasJsx || expr.loadsModule;
    case 'name':
      return expr.binding !== undefined && mayNameRender(expr.binding, depth);
    case 'member':
    case 'omit':
      return mayRenderExpr(expr.object, depth);
    case 'spread':
    case 'entry':
      return mayRenderExpr(expr.value, depth);
    case 'choice':
      return mayRenderExpr(expr.yes, depth) || mayRenderExpr(expr.no, depth);
    case 'default':
      return mayRenderExpr(expr.value, depth) || mayRenderExpr(expr.otherwise, depth);
    case 'array':
      return mayAnyRender(expr.items, depth);
    case 'object':
      return mayAnyRender(expr.entries, depth);
    case 'call':
      return mayAnyRender(expr.args.filter(isWrittenInPlace), depth) || mayRenderExpr(expr.callee, depth);
    default:
      return false;
  }
}

function mayNameRender({ values }: Binding, depth: number): boolean {
  const first = values[0]?.value;
  // What another file exports is judged by its name there, or for a whole module by the file's name.
  if (first?.kind === 'import')
    return (
      first.name === 'default' ||
      NAMES_CONTENT.test(first.name === '*' ? basename(first.specifier) : first.name)
    );
  if (depth >= MAX_NAMES_FOLLOWED) return false;
  for (const { value } of values) if (mayRenderExpr(value, depth + 1)) return true;
  return false;
}

function mayAnyRender(exprs: (Expr | Spread | Entry)[], depth: number): boolean {
  for (const expr of exprs) if (mayRenderExpr(expr, depth)) return true;
  return false;
}

function isWrittenInPlace({ kind }: Expr | Spread): boolean {
  return kind !== 'name' && kind !== 'member';
}
