import { importersOf } from '../../../analysis/census/importers.ts';
import type { Expr, Spread } from '../../../analysis/facts/facts.ts';
import { anyOf } from '../../../analysis/values/text-search.ts';
import { code } from './example.ts';
import type { Rule } from './rule.ts';

export const unusedBoundary: Rule = {
  id: 'unused-boundary',
  severity: 'warning',
  group: 'Does nothing',
  finds: 'a boundary class that nothing renders',
  why: 'A boundary that is never rendered protects nothing, though it looks as if it did.',
  fix: 'Put it to use, or delete it.',
  example: {
    bad: code`
      // src/Fence.jsx holds a boundary class, which no file imports
      <Orders />
    `,
    good: code`
      <Fence><Orders /></Fence>
    `,
  },
  find({ analysis, program }) {
    // A library's boundaries are for its users.
    if (!analysis.targets.some(({ kind }) => kind === 'root')) return [];
    return program.modulesMatching(anyOf('DidCatch', 'DerivedStateFromError')).flatMap(({ facts }) => {
      const isImported = !importersOf(facts.file, program).next().done;
      return facts.classes.flatMap(({ name, members, statics, at }) => {
        const catches = [...members, ...statics].some(
          ({ key }) => key === 'componentDidCatch' || key === 'getDerivedStateFromError',
        );
        const binding = name === undefined ? undefined : facts.bindings.get(name);
        const refersToIt = (expr: Expr | Spread): boolean => expr.kind === 'name' && expr.binding === binding;
        const isUsedHere =
          facts.elements.some(({ type }) => refersToIt(type)) ||
          facts.calls.some(({ args }) => args.some(refersToIt)) ||
          facts.classes.some(({ superClass }) => superClass && refersToIt(superClass));
        const isRendered = analysis.targets.some(
          (target) => target.at.file === facts.file && target.kind !== 'third-party',
        );
        if (!name || !catches || isImported || isUsedHere || isRendered || !binding) return [];
        return [{ at, subject: name, message: `${name} is never used.` }];
      });
    });
  },
};
