export { wrapTransform as default } from '#transforms';
export type { WrapTransformOptions } from '../src/codemods/transforms/wrap.ts';
