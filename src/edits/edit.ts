import type { Range } from '../source/editor.ts';
import type { ImportRequest } from './imports.ts';

/** A property's value is either something to import or a name that the file already has. */
export type PropertyValue = { use: ImportRequest } | { name: string };

/** One change to a file, placed by offsets in its present text. */
export type Edit = Range &
  (
    | /** Puts an element, or a run of JSX children, inside a component. */
      { kind: 'wrap'; component: ImportRequest; props?: Record<string, string> }
      /** Passes a component through a higher-order component. */
    | {
        kind: 'enhance';
        enhancer: ImportRequest;
        /** When set, the range is a call, and the component is what its last argument is or returns. */
        inCall?: boolean;
      }
    /** Exports an import, perhaps passed through a function, at the end of the file. The range is not used. */
    | { kind: 'export'; name: string; value: ImportRequest; enhancer?: ImportRequest }
    /** Adds a property to an object, or an attribute to an element, that names a component or an element of it. */
    | { kind: 'property'; key: string; value: PropertyValue; asElement: boolean }
  );

export function importsOf(edit: Edit): ImportRequest[] {
  switch (edit.kind) {
    case 'wrap':
      return [edit.component];
    case 'enhance':
      return [edit.enhancer];
    case 'export':
      return edit.enhancer ? [edit.value, edit.enhancer] : [edit.value];
    case 'property':
      return 'use' in edit.value ? [edit.value.use] : [];
  }
}
