import { codeOf } from '../../../analysis/behaviour.ts';
import { setsErrorState } from '../../../analysis/render/classes.ts';
import { EMPTY } from '../../../analysis/render/nodes.ts';
import { lookUp } from '../../../analysis/values/objects.ts';
import type { Rule } from './rule.ts';

export const noFallback: Rule = {
  id: 'no-fallback',
  severity: 'warning',
  why: 'What crashed turns blank, and the boundaries above never hear of it.',
  fix: 'Give it a fallback, or remove it so that the error goes on to the next boundary.',
  find: ({ seen, program }) =>
    [...seen.catchers.values()].flatMap(({ boundary }) => {
      const { fallback, definition, library, element, name } = boundary;
      // `fallback={null}` is a choice; having no fallback at all is a slip.
      const hasNone = definition
        ? !setsErrorState(definition) &&
          !/\bforceUpdate\b|\bthrow\b|\bthis\.props\.(?!children)\w+(?:\?\.)?\(/.test(
            program.textAt(definition.fact.at),
          )
        : library?.fallbackProps.every((key) => lookUp(element!.props, key).found.length === 0);
      return fallback === EMPTY && hasNone
        ? [
            {
              at: codeOf(boundary),
              subject: name,
              message: `${name} catches errors and renders nothing in their place.`,
            },
          ]
        : [];
    }),
};
