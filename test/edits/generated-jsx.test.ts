import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createApp } from '../support/app.ts';
import { open } from '../support/render.ts';

const PRELUDE = `import { Children, cloneElement, isValidElement, useState } from 'react';
function Feed({ label = 'plain', text = '' }) {
  const [state] = useState(label);
  return <b title={text}>{state}</b>;
}
const Card = ({ side, children }) => <section>{side}|{children}</section>;
const Cloner = ({ children }) => <div>{Children.map(children, (child) => (isValidElement(child) && child.type === Feed ? cloneElement(child, { label: 'cloned' }) : child))}</div>;
const Counter = ({ children }) => <div>{Children.toArray(children).filter((child) => child.type === Feed).length}{children}</div>;
const on = window.innerWidth > 0;
`;

const gap = fc.constantFrom('', ' ', '\n', '\n\t  ', '\n\n');
const text = fc.constantFrom('a', ' b ', '&lt;&nbsp;', "{' '}", '(c)', '😀', '{/* note */}');
const feed = fc.constantFrom(
  '<Feed />',
  '<Feed label="x" />',
  '<Feed\n  text={`one\n    two`}\n/>',
  '<Feed text="p\n  q" {...{ label: "s" }} />',
);

const { element } = fc.letrec((tie) => ({
  element: fc.oneof(
    { maxDepth: 4, depthSize: 'medium' },
    feed,
    fc
      .tuple(fc.constantFrom('div', 'span', 'p', '', 'Card', 'Cloner', 'Counter'), tie('children'))
      .map(([tag, children]) => `<${tag}>${children}</${tag}>`),
    tie('element').map((side) => `<Card side={${side}} />`),
  ),
  child: fc.oneof(
    text,
    tie('element'),
    fc.tuple(gap, tie('element')).map(([space, inner]) => `{on && (${space}${inner}${space})}`),
    fc.tuple(tie('element'), tie('element')).map(([yes, no]) => `{!on ? ${yes} : ${no}}`),
    gap.map((space) => `{[1, 2].map((id) => (${space}<Feed${space || ' '}key={id} label={id} />${space}))}`),
  ),
  children: fc
    .array(fc.tuple(gap, tie('child')), { minLength: 1, maxLength: 3 })
    .map((parts) => parts.flat().join('')),
}));

test('wrap keeps the rendered output of generated JSX, and a second run changes nothing', async () => {
  const scene = fc.record({ jsx: element, lineEnd: fc.constantFrom('\n', '\r\n') });
  let wrapped = 0;
  // Each run is one app of many files, because bundling costs far more than wrapping.
  const property = fc.asyncProperty(
    fc.array(scene, { minLength: 30, maxLength: 30 }),
    fc.boolean(),
    async (scenes, usesFormatter) => {
      const files = scenes.map(({ jsx, lineEnd }, index) => [
        `src/Scene${index}.jsx`,
        `${PRELUDE}export default () => (\n  <main>title ${jsx}</main>\n);\n`.replaceAll('\n', lineEnd),
      ]);
      const main = `import { createRoot } from 'react-dom/client';\n${scenes.map((_, index) => `import S${index} from './Scene${index}';`).join('\n')}
      createRoot(document.getElementById('root')).render(<>${scenes.map((_, index) => `<S${index} />`).join('')}</>);`;
      const app = createApp(
        {
          ...Object.fromEntries(files),
          'src/main.jsx': main,
          ...(usesFormatter ? { '.prettierrc': '{}' } : {}),
        },
        { stack: 'react19' },
      );
      const render = async () => {
        const page = await open(app, { entry: 'src/main.jsx' });
        return {
          html: page.html(),
          missingKeys: page.logged.filter(([message]) => /unique "key"/.test(message)).length,
        };
      };
      const before = await render();
      const plan = await app.wrap();
      wrapped += plan.protects.length;
      expect(plan.skips.filter(({ reason }) => reason.includes('was left as it is'))).toEqual([]);
      expect(await render()).toEqual(before);
      expect((await app.wrap()).changes).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 20261221, numRuns: 6, endOnFailure: true });
  expect(wrapped).toBeGreaterThan(200);
});
