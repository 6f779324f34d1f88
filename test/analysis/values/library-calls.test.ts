import { test } from 'vitest';
import { expectAllows, expectExactly, expectFinds } from '../../support/values.ts';

test.each([
  ["import { useMemo } from 'react'; export default useMemo(() => 1, []);", 1],
  ["import React from 'react'; export default React.useCallback(() => 1, [])();", 1],
  [
    "import { createElement as h } from 'react'; export default h('a', { id: 1 }, 'x');",
    { $element: 'a', props: { id: 1, children: 'x' } },
  ],
  [
    'import { cloneElement } from \'react\'; export default cloneElement(<a id="x" rel="y" />, { id: \'z\' }).props;',
    { id: 'z', rel: 'y' },
  ],
  ["import { lazy } from 'react'; export default lazy(() => import('./Page'));", { $kind: 'lazy' }],
  ["import { compose } from 'redux'; export default compose((a) => [a], (a) => ({ a }))(1);", [{ a: 1 }]],
  ['Object.freeze(Object.assign({}, { a: 1, b: 1 }, { b: 2 }))', { a: 1, b: 2 }],
])('works out %s', expectExactly);

test.each([
  ['Object.keys({ a: 1, b: 2 })', [['a', 'b']]],
  [
    'Object.entries({ a: 1, b: 2 })',
    [
      [
        ['a', 1],
        ['b', 2],
      ],
    ],
  ],
  ['Array.from([1, 2], (a) => [a])', [[[1], [2]]]],
  ["import { map } from 'lodash'; export default map({ x: 1, y: 2 }, (a) => [a]);", [[[1], [2]]]],
  ["import { Children } from 'react'; export default Children.toArray(['a', ['b']]);", [['a', 'b']]],
])('finds every value of %s', expectFinds);

test.each([
  [
    "import { useState } from 'react'; const [a, set] = useState(1); subscribe(set); export default a;",
    [1, 2],
  ],
  ["import { useMemo } from 'other'; export default useMemo(() => 1);", [2]],
  ['Object.values({ a: 1, ...input })', [[1, 2]]],
])('rules out no real value of %s', expectAllows);
