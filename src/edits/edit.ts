import type { Range } from '../source/editor.ts';
import type { ImportRequest } from './imports.ts';

/** Something to import, or a name that the file already has. */
export type Reference = { use: ImportRequest } | { name: string };

/** The user's own code, to be repeated in another place. Its names are kept apart, since they may differ there. */
export type CopiedCode = (string | Reference)[];

export interface CopiedTag {
  name: CopiedCode;
  attributes: CopiedCode[];
}

export type Data = boolean | string[][];

export type PropertyValue = Reference | { copy: CopiedCode } | { data: Data };

/** One change to a file, placed by offsets in its present text. */
export type Edit = Range &
  (
    | /** Puts an element, or a run of JSX children, inside a component. */
      {
        kind: 'wrap';
        component: ImportRequest;
        props?: Record<string, string | true>;
        /** The variable whose `key` reaches the element in a spread, and which the wrapper needs too. */
        keyFrom?: string;
      }
      /** The same with a tag of the app's own, which may itself go inside `outer`. */
    | { kind: 'wrap in copy'; tag: CopiedTag; outer?: ImportRequest; keyFrom?: string }
    /** Passes a value through a function, such as a higher-order component. */
    | {
        kind: 'enhance';
        enhancer: ImportRequest;
        /** When set, the range is a call, and the value is what its last argument is or returns. */
        inCall?: boolean;
        /** An element to pass before the value: one of this component, or copied code. */
        first?: Reference | { copy: CopiedCode };
        /** The second argument is an object with this flag, or a function that puts this tag around a page. */
        second?: { flag: string } | { tag: CopiedTag };
      }
    /** The same for the file's default export, with an object that has `flag` as the second argument. The range is not used. */
    | { kind: 'enhance export'; enhancer: ImportRequest; flag?: string }
    /** Turns `<Page a />` into `<Host a prop={Page} />`, which keeps the props where a parent can read and add to them. */
    | { kind: 'host'; component: ImportRequest; prop: string }
    /** Takes the name `local` out of the import in the range, and imports it from elsewhere. The file need not be a module. */
    | { kind: 'reimport'; local: string; from: string; name: string }
    /** Exports an import, perhaps passed through a function, at the end of the file. The range is not used. */
    | {
        kind: 'export';
        name: string;
        value: ImportRequest;
        enhancer?: ImportRequest;
        mayBeCommonJs?: boolean;
      }
    /** Adds a property to an object, or an attribute to an element. `asElement` makes an element of a reference. */
    | { kind: 'property'; key: string; value: PropertyValue; asElement: boolean }
  );

export function importsOf(edit: Edit): ImportRequest[] {
  switch (edit.kind) {
    case 'reimport':
      return [];
    case 'wrap':
    case 'host':
      return [edit.component];
    case 'wrap in copy':
      return [...(edit.outer ? [edit.outer] : []), ...importsInTag(edit.tag)];
    case 'enhance':
      return [
        edit.enhancer,
        ...(edit.first ? importsIn('copy' in edit.first ? edit.first.copy : [edit.first]) : []),
        ...(edit.second && 'tag' in edit.second ? importsInTag(edit.second.tag) : []),
      ];
    case 'enhance export':
      return [edit.enhancer];
    case 'export':
      return edit.enhancer ? [edit.value, edit.enhancer] : [edit.value];
    case 'property':
      return 'data' in edit.value ? [] : importsIn('copy' in edit.value ? edit.value.copy : [edit.value]);
  }
}

function importsInTag({ name, attributes }: CopiedTag): ImportRequest[] {
  return [name, ...attributes].flatMap(importsIn);
}

export function importsIn(code: CopiedCode): ImportRequest[] {
  return code.flatMap((piece) => (typeof piece !== 'string' && 'use' in piece ? [piece.use] : []));
}
