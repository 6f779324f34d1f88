import { basename, dirname } from 'node:path';
import { withoutExtension } from '../../../text/paths.ts';
import type { Rule } from './rule.ts';

export const unusedBoundary: Rule = {
  id: 'unused-boundary',
  severity: 'warning',
  why: 'A boundary that is never rendered protects nothing, though it looks as if it did.',
  fix: 'Put it to use, or delete it.',
  find({ analysis, program }) {
    // A library's boundaries are for its users.
    if (!analysis.targets.some(({ kind }) => kind === 'root')) return [];
    return program.modulesMatching(/componentDidCatch|getDerivedStateFromError/).flatMap(({ facts }) => {
      const stem = withoutExtension(basename(facts.file));
      const imported = new RegExp(
        `/${(stem === 'index' ? basename(dirname(facts.file)) : stem).replace(/\W/g, '\\$&')}(?:/index)?(?:\\.\\w+)?['"]`,
      );
      const isImported = program.project.files.some(
        (file) => file !== facts.file && imported.test(program.text(file)),
      );
      return facts.classes.flatMap(({ name, members, statics, at }) => {
        const catches = [...members, ...statics].some(
          ({ key }) => key === 'componentDidCatch' || key === 'getDerivedStateFromError',
        );
        const isUsedHere =
          facts.elements.some((element) => element.name === name) ||
          facts.calls.some(({ args }) => args.some((given) => given.kind === 'name' && given.name === name));
        const isRendered = analysis.targets.some(
          (target) => target.at.file === facts.file && target.kind !== 'third-party',
        );
        if (
          !name ||
          !catches ||
          isImported ||
          isUsedHere ||
          isRendered ||
          facts.bindings.get(name) === undefined
        )
          return [];
        return [{ at, subject: name, message: `${name} is never used.` }];
      });
    });
  },
};
