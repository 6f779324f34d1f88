import { beforeAll, describe, expect, test } from 'vitest';
import { createApp } from '../support/app.ts';
import { bundleForWeb } from '../support/native.ts';
import { open } from '../support/render.ts';

const PAGE_FALLBACK = 'This screen ran into a problem';

const PARTS = `import { useState } from 'react';
import { Pressable, Text } from 'react-native';

export function Bomb({ name }) {
  if (globalThis.crashing.has(name)) throw new Error(name + ' crashed');
  return <Text>{name} is healthy</Text>;
}

export function Menu({ places, go }) {
  const [count, setCount] = useState(0);
  const button = (label, run) => <Pressable key={label} role="button" onPress={run}><Text>{label}</Text></Pressable>;
  return [...places.map((place) => button(place, () => go(place))), button('cart ' + count, () => setCount(count + 1))];
}
`;

const REGISTRATION = `AppRegistry.registerComponent('main', () => App);
AppRegistry.runApplication('main', { rootTag: document.getElementById('root') });`;

/** Wraps and bundles an app for the tests of one block. */
function wrapped(files, router) {
  let code;
  beforeAll(async () => {
    const app = createApp(
      { 'parts.jsx': PARTS, ...files },
      { stack: 'native', uses: ['react-native', router], keep: true },
    );
    expect((await app.wrap()).skips).toEqual([]);
    expect(app.audit().coverage.percent).toBe(100);
    code = await bundleForWeb(app, 'index.js');
    return app.remove;
  });
  class ResizeObserver {
    observe() {}
    unobserve() {}
    disconnect() {}
  }
  return (crashing, url = '/') => open(undefined, { code, crashing, url, globals: { ResizeObserver } });
}

const messagesOf = (tab) => tab.reports().map(({ message }) => message);

function containsCrashes(start, { broken, sibling, other }) {
  test('a crash keeps the layout\'s state, is reported once, and "Try again" recovers', async () => {
    const tab = await start(['two']);
    await tab.click('cart 0');
    await tab.click(broken);
    expect(tab.alerts()).toEqual([PAGE_FALLBACK]);
    tab.window.crashing.clear();
    await tab.click('Try again');
    expect(tab.text()).toContain('two is healthy');
    expect(tab.text()).toContain('cart 1');
    expect(messagesOf(tab)).toEqual(['two crashed']);
  });

  test("on the web, the window's listeners hear of a crash", async () => {
    const tab = await start(['two']);
    const heard = [];
    tab.window.reportError = ({ message }) => heard.push(message);
    await tab.click(broken);
    expect(heard).toEqual(['two crashed']);
  });

  test('other parameters for the same screen clear the error', async () => {
    const tab = await start(['two']);
    await tab.click(broken);
    await tab.click(sibling);
    expect(tab.text()).toContain('one is healthy');
    expect(messagesOf(tab)).toEqual(['two crashed']);
  });

  test('a crashed screen that stays mounted behind another is not reported again', async () => {
    const tab = await start(['two']);
    await tab.click(broken);
    await tab.click(other);
    expect(tab.text()).toContain('about is healthy');
    expect(messagesOf(tab)).toEqual(['two crashed']);
  });

  test('coming back to a crashed screen tries it again', async () => {
    const tab = await start(['two']);
    await tab.click(broken);
    await tab.click(other);
    tab.window.crashing.clear();
    await tab.click('back');
    await expect.poll(tab.text).toContain('two is healthy');
  });
}

describe('Expo Router', () => {
  const withParameter = (root, name) => `import { useLocalSearchParams } from 'expo-router';
import { Bomb } from '${root}/parts';
export default function Screen() { return <Bomb name={useLocalSearchParams().${name}} />; }`;
  const routes = {
    '_layout.jsx': `import { router, Stack } from 'expo-router';
import { Bomb, Menu } from '../parts';
const places = ['/about', 'back', '/search?q=one', '/search?q=two'];
const go = (place) => (place === 'back' ? router.back() : router.navigate(place));
export default function Root() { return <><Bomb name="root" /><Menu places={places} go={go} /><Stack /></>; }`,
    'index.jsx': `import { Bomb } from '../parts';\nexport default function Home() { return <Bomb name="home" />; }`,
    'about.jsx': `import { Bomb } from '../parts';\nexport default function About() { return <Bomb name="about" />; }`,
    'search.jsx': withParameter('..', 'q'),
  };
  const names = Object.keys(routes);
  const start = wrapped(
    {
      ...Object.fromEntries(names.map((name) => [`app/${name}`, routes[name]])),
      // This stands for the entry that Metro builds from the folder.
      'index.js': `import { ExpoRoot } from 'expo-router';
import { AppRegistry } from 'react-native';
const modules = { ${names.map((name) => `'./${name}': require('./app/${name}')`).join(', ')} };
const context = Object.assign((name) => modules[name], { keys: () => Object.keys(modules) });
const App = () => <ExpoRoot context={context} />;
${REGISTRATION}`,
    },
    'expo-router',
  );

  containsCrashes(start, { broken: '/search?q=two', sibling: '/search?q=one', other: '/about' });

  test.each([
    ['Try again', 'about'],
    ['Go home', 'home'],
  ])('a crash of the root layout recovers by "%s"', async (action, page) => {
    const tab = await start(['root'], '/about');
    expect(tab.alerts()).toEqual([PAGE_FALLBACK]);
    tab.window.crashing.clear();
    await tab.click(action);
    expect(tab.text()).toContain(`${page} is healthy`);
    expect(messagesOf(tab)).toEqual(['root crashed']);
  });
});

describe('React Navigation', () => {
  const start = wrapped(
    {
      'App.jsx': `import { createNavigationContainerRef, NavigationContainer } from '@react-navigation/native';
import { createNativeStackNavigator } from '@react-navigation/native-stack';
import { Bomb, Menu } from './parts';
const Stack = createNativeStackNavigator();
const navigation = createNavigationContainerRef();
const go = (place) => place === 'back' ? navigation.goBack() : place === 'About' ? navigation.navigate(place) : navigation.navigate('Shop', { screen: 'Item', params: { name: place } });
const Home = () => <Bomb name="home" />;
const About = () => <Bomb name="about" />;
const Item = ({ route }) => <Bomb name={route.params.name} />;
const Shop = () => (
  <Stack.Navigator>
    <Stack.Screen name="Home" component={Home} />
    <Stack.Screen name="Item" component={Item} />
  </Stack.Navigator>
);
export default function App() {
  return (
    <NavigationContainer ref={navigation}>
      <Bomb name="root" />
      <Menu places={['one', 'two', 'About', 'back']} go={go} />
      <Stack.Navigator>
        <Stack.Screen name="Shop" component={Shop} />
        <Stack.Screen name="About" component={About} />
      </Stack.Navigator>
    </NavigationContainer>
  );
}`,
      'index.js': `import { AppRegistry } from 'react-native';\nimport App from './App';\n${REGISTRATION}`,
    },
    '@react-navigation/native',
  );

  containsCrashes(start, { broken: 'two', sibling: 'one', other: 'About' });

  test('a crash above the navigator shows the last resort, and "Restart" recovers', async () => {
    const tab = await start(['root']);
    expect(tab.alerts()).toEqual(['Something went wrong']);
    tab.window.crashing.clear();
    await tab.click('Restart');
    expect(tab.text()).toContain('home is healthy');
    expect(messagesOf(tab)).toEqual(['root crashed']);
  });
});
