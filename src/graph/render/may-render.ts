import { bindingOf, type Expr, type Spread } from '../facts/facts.ts';
import type { Thunk } from '../values/values.ts';

const NEVER_CONTENT =
  /^(?:on[A-Z]|aria-|data-)|^(?:className|classNames|style|styles|sx|css|key|ref|id|href|to|src|type|name|value|variant|size|color|disabled)$/;
const MAX_NAMES_FOLLOWED = 4;

export function mayHoldContent(propName: string): boolean {
  return !NEVER_CONTENT.test(propName);
}

/** A look at the syntax alone, which spares evaluating (and so parsing) the data that most props carry. */
export function mayRender({ expr }: Thunk): boolean {
  return expr === undefined || mayRenderExpr(expr, 0);
}

function mayRenderExpr(expr: Expr | Spread, depth: number): boolean {
  const check = (inner: Expr | Spread): boolean => mayRenderExpr(inner, depth);
  switch (expr.kind) {
    case 'element':
    case 'class':
    case 'argument':
      return true;
    case 'function':
      return expr.hasJsx || expr.loadsModule;
    case 'name': {
      const values = bindingOf(expr)?.values ?? [];
      if (values[0]?.value.kind === 'import')
        return /^[A-Z][a-z]|(?:olumns|omponents|outes|abs|render\w*)$/.test(expr.name);
      return depth < MAX_NAMES_FOLLOWED && values.some(({ value }) => mayRenderExpr(value, depth + 1));
    }
    case 'member':
    case 'omit':
      return check(expr.object);
    case 'spread':
      return check(expr.value);
    case 'choice':
      return check(expr.yes) || check(expr.no);
    case 'default':
      return check(expr.value) || check(expr.otherwise);
    case 'array':
      return expr.items.some(check);
    case 'object':
      return expr.entries.some(({ value }) => check(value));
    case 'call':
      return (
        expr.args.some(
          (argument) => argument.kind !== 'name' && argument.kind !== 'member' && check(argument),
        ) || check(expr.callee)
      );
    default:
      return false;
  }
}
