import { expect } from 'vitest';
import { force } from '../../src/analysis/values/evaluate.ts';
import { member } from '../../src/analysis/values/members.ts';
import { exportOf } from '../../src/analysis/values/modules.ts';
import { hasUnknownKeys, keysOf } from '../../src/analysis/values/objects.ts';
import { Program } from '../../src/analysis/values/program.ts';
import { opened } from '../../src/analysis/values/props.ts';
import { optionsOf, UNKNOWN_TEXT } from '../../src/analysis/values/values.ts';
import { loadProject } from '../../src/project/apps.ts';
import { createApp } from './app.ts';

/**
 * Evaluates an expression, or the default export of a module's text, with `files` beside it.
 * An undeclared name, such as `flag` or `input`, stands for something that is only known at run time.
 */
export function valueOf(code, files = {}) {
  const main = code.includes('export default') ? code : `export default (${code});`;
  const app = createApp({ ...files, 'main.tsx': main });
  const program = new Program(loadProject([], app.root));
  const module = program.module(app.path('main.tsx'));
  expect(program.unreadable()).toEqual([]);
  return exportOf(module, 'default');
}

/** A value as plain data. What has no such form is an object with a `$` key, which no real result equals. */
export function plain(value) {
  const options = optionsOf(opened(value)).map(plainOption);
  const distinct = [...new Set(options)];
  return distinct.length === 1 ? distinct[0] : { $oneOf: distinct };
}

function plainOption(value) {
  switch (value.kind) {
    case 'literal':
      return value.value;
    case 'array': {
      const items = value.items.map((item) => plain(force(item)));
      return value.exact ? items : { $listOf: items };
    }
    case 'object': {
      const known = Object.fromEntries(keysOf(value).map((key) => [key, plain(member(value, key))]));
      return hasUnknownKeys(value) ? { ...known, $open: true } : known;
    }
    case 'element':
      return { $element: plain(force(value.type)), props: plain(value.props) };
    case 'external':
      return { $from: value.from, name: value.name };
    default:
      return { $kind: value.kind };
  }
}

/** Whether `real` is among a value's options, at every depth. With `trustUnknown`, an unknown stands for anything. */
export function admits(value, real, trustUnknown = true) {
  const fits = (inner, part) => admits(inner, part, trustUnknown);
  return optionsOf(opened(value)).some((option) => {
    switch (option.kind) {
      case 'unknown':
      case 'external':
        return trustUnknown;
      case 'literal':
        return Object.is(option.value, real) || (trustUnknown && fitsText(option.value, real));
      case 'array':
        if (!Array.isArray(real)) return false;
        return option.exact
          ? real.length === option.items.length && real.every((part, i) => fits(force(option.items[i]), part))
          : real.every((part) => option.items.some((item) => fits(force(item), part)));
      case 'object':
        if (typeof real !== 'object' || real === null || Array.isArray(real)) return false;
        return [...keysOf(option), ...Object.keys(real)].every((key) => fits(member(option, key), real[key]));
      default:
        return false;
    }
  });
}

function fitsText(text, real) {
  if (typeof text !== 'string' || typeof real !== 'string') return false;
  const known = text.split(UNKNOWN_TEXT).map((part) => part.replace(/\W/g, '\\$&'));
  return new RegExp(`^${known.join('.*')}$`, 's').test(real);
}

function expectAdmits(code, reals, trustUnknown) {
  const value = valueOf(code);
  const missed = reals.filter((real) => !admits(value, real, trustUnknown));
  expect(missed, `evaluated to ${JSON.stringify(plain(value))}`).toEqual([]);
}

/** The code comes to this and nothing else. */
export const expectExactly = (code, real) => expect(plain(valueOf(code))).toStrictEqual(real);

/** Each of `reals` is found. There may be other options too. */
export const expectFinds = (code, reals) => expectAdmits(code, reals, false);

/** Each of `reals` is found, or an unknown stands in its place. */
export const expectAllows = (code, reals) => expectAdmits(code, reals, true);
