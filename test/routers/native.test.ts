import { describe, expect, test } from 'vitest';
import { createApp } from '../support/app.ts';
import { typeErrors } from '../support/typecheck.ts';

const screen = (name) =>
  `import { Text } from 'react-native';\nexport default function ${name}() { return <Text>${name}</Text>; }\n`;
const NO_DOM = { lib: ['es2022'] };

describe('Expo Router', () => {
  const stack = (more = '', props = '') =>
    `import { Stack } from 'expo-router';\nexport default function Layout() { return <Stack ${props} />; }\n${more}`;
  const expo = (files) =>
    createApp(
      {
        'app/_layout.tsx': stack(),
        'app/index.tsx': screen('Home'),
        'app/(tabs)/_layout.tsx': stack(),
        'app/(tabs)/[id].tsx': screen('Item'),
        'app/ping+api.ts': 'export const GET = () => 1;',
        ...files,
      },
      { stack: 'native', uses: ['react-native', 'expo-router'] },
    );

  test('each screen and the root layout get an ErrorBoundary export that fits the real types', async () => {
    const app = expo({});
    expect(app.routes()).toEqual(['/ Home uncovered app', '/[id] Item uncovered app']);
    await app.wrap();
    expect(app.audit().coverage).toMatchObject({ covered: 3, total: 3 });
    app.write({
      'check.ts':
        "import type { ErrorBoundaryProps } from 'expo-router';\nimport { ErrorBoundary } from './app/index';\nErrorBoundary satisfies import('react').ComponentType<ErrorBoundaryProps>;",
    });
    expect(typeErrors(app, NO_DOM)).toEqual([]);
    expect((await app.wrap()).changes).toEqual([]);
  });

  test.each([
    ["a layout's export, the stock one too", stack("export { ErrorBoundary } from 'expo-router';"), 'layout'],
    [
      'screenErrorBoundary',
      stack('export const unstable_settings = { screenErrorBoundary: () => null };'),
      'page',
    ],
    ["the navigator's prop", stack('', 'unstable_screenErrorBoundary={() => null}'), 'page'],
  ])('%s counts', (_, layout, loses) => {
    expect(expo({ 'app/(tabs)/_layout.tsx': layout }).routes()).toEqual([
      '/ Home uncovered app',
      `/[id] Item covered ${loses}`,
    ]);
  });

  test.each([
    ['57.0.16', 'uncovered app'],
    ['57.0.17', 'covered page'],
  ])('on %s, a screen under screenErrorBoundary is %s', (version, verdict) => {
    const app = createApp(
      {
        'app/_layout.tsx': stack('export const unstable_settings = { screenErrorBoundary: () => null };'),
        'app/index.tsx': screen('Home'),
        'app/about.tsx': screen('About'),
      },
      { dependencies: { 'react-native': '0.86.3', 'expo-router': version } },
    );
    expect(app.routes()).toContain(`/about About ${verdict}`);
  });
});

describe('React Navigation', () => {
  const files = (navigation) => ({
    'index.ts':
      "import { AppRegistry } from 'react-native';\nimport App from './src/App';\n\nAppRegistry.registerComponent('main', () => App);\n",
    'src/Home.tsx': screen('Home'),
    'src/Item.tsx': screen('Item'),
    'src/App.tsx': `import * as navigation from '@react-navigation/native';\nimport { createNativeStackNavigator } from '@react-navigation/native-stack';\nimport Home from './Home';\nimport Item from './Item';\n${navigation}\n`,
  });
  const dynamic = (props) => `const Stack = createNativeStackNavigator();
export default function App() {
  return (
    <navigation.NavigationContainer>
      <Stack.Navigator ${props}>
        <Stack.Screen name="Home" component={Home} />
        <Stack.Group><Stack.Screen name="Item">{() => <Item />}</Stack.Screen></Stack.Group>
      </Stack.Navigator>
    </navigation.NavigationContainer>
  );
}`;

  test.each([
    ['a navigator', dynamic(''), 'screenLayout={screenLayout}'],
    [
      'one with a layout of its own',
      dynamic('screenLayout={({ children }) => <>{children}</>}'),
      'component={withRouteBoundary(Home)}',
    ],
    [
      'a static config',
      'const Navigation = navigation.createStaticNavigation(createNativeStackNavigator({ screens: { Home, Item: { screen: Item } } }));\nexport default function App() { return <Navigation />; }',
      'screenLayout: screenLayout',
    ],
  ])('%s is covered by one run, and fits the real types', async (_, navigation, edit) => {
    const app = createApp(files(navigation), {
      stack: 'native',
      uses: ['react-native', '@react-navigation/native'],
    });
    expect(app.routes()).toEqual(['/Home Home uncovered app', '/Item Item uncovered app']);
    await app.wrap();
    expect(app.read('src/App.tsx')).toContain(edit);
    expect(app.read('index.ts')).toContain('() => withAppBoundary(App)');
    expect(app.audit().coverage).toMatchObject({ covered: 3, total: 3 });
    expect(typeErrors(app, NO_DOM)).toEqual([]);
    expect((await app.wrap()).changes).toEqual([]);
  });
});
