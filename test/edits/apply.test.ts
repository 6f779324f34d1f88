import j from 'jscodeshift';
import { expect, test } from 'vitest';
import { applyEdits } from '../../src/edits/apply.ts';

function edited(source, code, edit) {
  const start = source.indexOf(code);
  return applyEdits(source, 'a.jsx', [{ start, end: start + code.length, ...edit }], { j, expand: false });
}

const WRAP = { kind: 'wrap', component: { from: 'kit', name: 'Guard' } };

test('an import is used where it is in scope, and made again where an inner name hides it', () => {
  const source = "import { Guard } from 'kit';\nconst a = <A />;\nconst b = ({ Guard }) => <B />;\n";
  expect(edited(source, '<A />', WRAP)).toBe(source.replace('<A />', '<Guard><A /></Guard>'));
  expect(edited(source, '<B />', WRAP)).toBe(
    source.replace('Guard }', 'Guard, Guard as Guard2 }').replace('<B />', '<Guard2><B /></Guard2>'),
  );
});

test("the app's own screen is not named where an inner name hides it", () => {
  const edit = { kind: 'property', key: 'errorElement', value: { name: 'Screen' }, asElement: true };
  const source = "const Screen = 1;\nconst a = { path: 'a' };\nconst b = (Screen) => ({ path: 'b' });\n";
  expect(edited(source, "{ path: 'a' }", edit)).toContain("{ path: 'a', errorElement: <Screen /> }");
  expect(() => edited(source, "{ path: 'b' }", edit)).toThrow('Screen means something else');
});

test.each([
  ['import {a} from "a"\n', 'import {Guard} from "kit"\n'],
  ["const a = require('a');\n", "const { Guard } = require('kit');\n"],
])('after %j the import is written as %j', (first, added) => {
  expect(edited(`${first}x(<A />)`, '<A />', WRAP)).toBe(`${first}${added}x(<Guard><A /></Guard>)`);
});

test("a name from the user's code stays text in the attribute that shows it", () => {
  const props = { name: '"}é<' };
  expect(edited('x(<A />);', '<A />', { ...WRAP, props })).toContain('<Guard name={"\\"}\\u00e9<"}>');
});

test('the wrappers of touching elements do not cross', () => {
  const source = 'x(<p><A /><B /></p>);';
  const edits = ['<A />', '<B />']
    .map((code) => source.indexOf(code))
    .map((start) => ({ ...WRAP, start, end: start + 5 }));
  expect(applyEdits(source, 'a.jsx', edits, { j, expand: false })).toContain(
    '<p><Guard><A /></Guard><Guard><B /></Guard></p>',
  );
});

test('a boundary that a CommonJS file has already is not added again', () => {
  const source = "const { Guard: G } = require('kit');\nx(<G><A /></G>);";
  expect(edited(source, '<A />', WRAP)).toBe(source);
});
