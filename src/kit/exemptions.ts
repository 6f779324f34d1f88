/** Excuses single lines of the kit from the lint rules that it cannot meet, in a project that has those rules. */
import type { Node } from '@babel/types';
import type { Change } from '../plan/plan.ts';
import type { Project } from '../project/project.ts';
import { strictRulesOf, type StrictRules } from '../project/tooling.ts';
import { Editor } from '../source/editor.ts';
import { isTypeScriptFile } from '../source/file-kinds.ts';
import { dottedName } from '../source/syntax.ts';
import { walk } from '../source/walk.ts';
import { isExemption, matchesItsStamp } from './stamps.ts';

const FOR_CONSOLE = '// eslint-disable-next-line no-console -- the kit must not lose an error';
const FOR_BIOME = '// biome-ignore lint/suspicious/noConsole: the kit must not lose an error';
const FOR_PROCESS = '// eslint-disable-next-line no-undef -- the kit has this from the bundler';
const FOR_PROPS = '// eslint-disable-next-line react/prop-types -- the kit needs no prop-types';

/** This runs after the formatter, which decides what is on which line. */
export function withExemptions(changes: Change[], project: Project): Change[] {
  const rules = changes.some(({ isKit }) => isKit) ? strictRulesOf(project) : undefined;
  if (!rules || !Object.values(rules).includes(true)) return changes;
  return changes.map((change) => (change.isKit ? { ...change, after: exempted(change, rules) } : change));
}

function exempted({ file, before, after }: Change, rules: StrictRules): string {
  const editor = new Editor(after, file);
  const isUnedited = matchesItsStamp(after);
  const comments = new Map<number, Set<string>>();
  const excuse = (node: Node, comment: string): void => {
    const start = editor.lineStart(node.start!);
    // In a file that has been edited, a line that was there before is the user's.
    const isOurs = isUnedited || !before?.includes(after.slice(start, editor.lineEnd(start)));
    const above = start === 0 ? '' : after.slice(editor.lineStart(start - 1), start);
    if (isOurs && !isExemption(above))
      comments.set(start, (comments.get(start) ?? new Set<string>()).add(comment));
  };
  const amongChildren = new Set<number>();
  walk(editor.ast.program, (node, parent) => {
    const isChild =
      /^JSX(?:Element|Fragment|ExpressionContainer)$/.test(node.type) &&
      /^JSX(?:Element|Fragment)$/.test(parent?.type ?? '');
    if (isChild && editor.startsLine(node.start!)) amongChildren.add(editor.lineStart(node.start!));
    if (node.type === 'CallExpression' && dottedName(node.callee)?.startsWith('console.')) {
      if (rules.noConsole) excuse(node, FOR_CONSOLE);
      if (rules.biomeNoConsole) excuse(node, FOR_BIOME);
    }
    if (rules.processIsUndefined && !isTypeScriptFile(file) && dottedName(node) === 'process.env')
      excuse(node, FOR_PROCESS);
    if (rules.propTypes && !isTypeScriptFile(file))
      for (const read of propsReadBy(node)) excuse(read, FOR_PROPS);
  });
  for (const [start, lines] of comments)
    for (const line of lines) {
      const comment = amongChildren.has(start) ? `{/*${line.slice('//'.length)} */}` : line;
      editor.text.appendLeft(start, editor.indentAt(start) + comment + editor.newLine(start));
    }
  return editor.toString();
}

/** Returns the places where a component reads a prop, which is where the rule reports. */
function propsReadBy(component: Node): Node[] {
  const isFunction = component.type === 'FunctionDeclaration' && /^[A-Z]/.test(component.id?.name ?? '');
  if (!isFunction && component.type !== 'ClassDeclaration') return [];
  const parameter = isFunction ? component.params[0] : undefined;
  const holders = [parameter && dottedName(parameter), 'this.props'];
  const fieldsOf = (pattern: Node | undefined): Node[] =>
    pattern?.type === 'ObjectPattern'
      ? pattern.properties.filter(({ type }) => type === 'ObjectProperty')
      : [];
  const reads = fieldsOf(parameter);
  let hasJsx = false;
  const isProp = (part: Node): boolean =>
    reads.some((read) => read.type === 'ObjectProperty' && dottedName(read.value) === dottedName(part));
  walk(component, (node) => {
    hasJsx ||= node.type.startsWith('JSX') || node.type === 'NullLiteral';
    const isHolder = (part: Node | null | undefined): boolean =>
      Boolean(part && dottedName(part) && holders.includes(dottedName(part)));
    if (node.type === 'VariableDeclarator' && isHolder(node.init)) reads.push(...fieldsOf(node.id));
    if (
      (node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression') &&
      (isHolder(node.object) || (node.object.type === 'Identifier' && isProp(node.object)))
    )
      reads.push(node);
  });
  return hasJsx || !isFunction ? reads : [];
}
