import type { External } from '../values/values.ts';

/**
 * What stands around a node that rules out a `<div>` fallback there, such as `<tbody>`; undefined where one is valid.
 * `<p>`, `<svg>` and other renderers reach all the way down; the rest only govern their direct children.
 */
export type Confinement = string | undefined;

const DIRECT = /^(?:table|thead|tbody|tfoot|tr|colgroup|ul|ol|picture|video|audio|html)$/;
const DEEP = /^(?:p|svg|g|defs|symbol|mask|pattern|clipPath|math|select|datalist|head|textarea)$/;
const OTHER_RENDERER =
  /^(?:@react-three\/|@react-pdf\/renderer|react-konva|@pixi\/react|ink$|@react-email\/|react-native-svg$|@shopify\/react-native-skia)/;

export function insideTag(tag: string, outer: Confinement): Confinement {
  if (tag === 'foreignObject') return undefined;
  if (isDeep(outer)) return outer;
  return DIRECT.test(tag) || DEEP.test(tag) ? `<${tag}>` : undefined;
}

export function insideLibrary(source: External | undefined, outer: Confinement): Confinement {
  if (!source) return outer;
  if (source.name === 'createPortal()') return undefined;
  if (isOtherRenderer(source.from)) return source.from;
  return source.from === 'react-native' && source.name === 'Text' ? '<Text>' : outer;
}

export function isOtherRenderer(specifier: string): boolean {
  return OTHER_RENDERER.test(specifier);
}

function isDeep(confinement: Confinement): boolean {
  return confinement !== undefined && !DIRECT.test(confinement.slice(1, -1));
}
