import type { Node } from 'oxc-parser';
import { lineFinder } from '../../../source/lines.ts';
import { chainOf, treeOf } from '../../../source/tree.ts';
import { walk } from '../../../source/walk.ts';
import type { Hit, Rule } from './rule.ts';

export const tryAroundJsx: Rule = {
  id: 'try-around-jsx',
  severity: 'warning',
  why: 'JSX only describes elements. They render later, outside the try.',
  fix: 'Put an error boundary around the element.',
  find: ({ program }) =>
    program
      .modulesMatching(/\btry\s*\{\s*(?:\/\/.*\s*)*return\s*\(?\s*(?:<|(?:props\.|this\.props\.)?children\b)/)
      .flatMap(({ facts: { file } }) => {
        const hits: Hit[] = [];
        const text = program.text(file);
        walk<Node>(treeOf(text, file).program, (node) => {
          const [only, ...more] = node.type === 'TryStatement' && node.handler ? node.block.body : [];
          const subject =
            only?.type === 'ReturnStatement' && only.argument && more.length === 0
              ? deferredIn(only.argument)
              : undefined;
          if (subject)
            hits.push({
              at: { file, start: node.start, end: node.end, line: lineFinder(text)(node.start) },
              subject,
              message: `This try/catch cannot catch an error in ${subject}.`,
            });
        });
        return hits;
      }),
};

/** The component or children in an expression that has nothing else which could throw. */
function deferredIn(expression: Node): string | undefined {
  let deferred: string | undefined;
  let runsCode = false;
  walk<Node>(expression, (node) => {
    const name = chainOf(node.type === 'JSXOpeningElement' ? node.name : node)?.join('.') ?? '';
    if (node.type === 'JSXOpeningElement' ? /^[A-Z]/.test(name) : /(?:^|\.)children$/.test(name))
      deferred ??= name;
    runsCode ||=
      /^(?:Call|New|Await|Member)Expression$/.test(node.type) && !/^(?:this\.)?props(?:\.\w+)?$/.test(name);
    return !/Function/.test(node.type);
  });
  return runsCode ? undefined : deferred;
}
