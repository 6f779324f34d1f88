import type { API, FileInfo } from 'jscodeshift';
import wrap, { type WrapTransformOptions } from './wrap.ts';

export default function transform(file: FileInfo, api: API, options: WrapTransformOptions = {}): string {
  return wrap(file, api, { ...options, only: 'third-party' });
}
