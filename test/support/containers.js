// Runs in jsdom, bundled with the packages of the containers stack: what each container needs before it shows a child.
import { ApolloClient, ApolloLink, InMemoryCache } from '@apollo/client';
import { defaultSystem } from '@chakra-ui/react';
import createCache from '@emotion/cache';
import { setupI18n } from '@lingui/core';
import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { createInstance } from 'i18next';
import { Component, createContext, createElement as h } from 'react';
import { HTML5Backend } from 'react-dnd-html5-backend';
import { createPortal, flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { createIntl } from 'react-intl';
import { configureAuth } from 'react-query-auth';
import { legacy_createStore } from 'redux';
import { persistReducer, persistStore } from 'redux-persist';

const { window } = globalThis;
const { document } = window;

const open = { open: true };
const opened = { opened: true };
const isOpen = { isOpen: true };
const value = { value: 'a' };
const theme = { theme: {} };
const storage = { getItem: async () => null, setItem: async () => {}, removeItem: async () => {} };
const store = () => legacy_createStore(persistReducer({ key: 'a', storage }, () => ({})));
const queries = (child) => h(QueryClientProvider, { client: new QueryClient() }, child);
const apollo = () => ({ client: new ApolloClient({ cache: new InMemoryCache(), link: ApolloLink.empty() }) });
const never = new Promise(() => {});
const Waiting = () => {
  throw never;
};

/** Exports that are the result of a call. */
const CALLS = {
  'createContext()': () => createContext(),
  'createPortal()':
    () =>
    ({ children }) =>
      createPortal(children, document.body),
  'configureAuth()': () => configureAuth({ userFn: async () => ({}) }),
};

/** A setup takes the container, its one prop, and a maker of elements from the same package. */
const given = (props) => (Container, content) =>
  h(Container, { ...(typeof props === 'function' ? props() : props), ...content });
const bare = given({});
const calling = (Container, { children }) => h(Container, null, () => children);
const inside =
  (parent, props, setup = bare) =>
  (Container, content, kit) =>
    kit(parent, props, setup(Container, content, kit));
const items =
  (props) =>
  (Container, { items }) =>
    h(Container, { ...props, items: [{ key: 'a', label: 'A', children: items }] });
const popup =
  (root, props = open, setup = bare) =>
  (Container, content, kit) =>
    kit(`${root}.Root`, props, kit(`${root}.Trigger`, null, h('span')), setup(Container, content, kit));

const RADIX = {
  'AlertDialog.Content': popup('AlertDialog'),
  'Dialog.Content': popup('Dialog'),
  'DropdownMenu.Content': popup('DropdownMenu'),
  'HoverCard.Content': popup('HoverCard'),
  'Popover.Content': popup('Popover'),
  'Tabs.Content': inside('Tabs.Root', value, given(value)),
};
const MUI = {
  'ThemeProvider MuiThemeProvider': given(theme),
};

/** By package, then by export. Exports that are set up alike share a key. */
const SETUPS = {
  react: {
    'createContext().Consumer': calling,
    Suspense: (Container, content) => h(Container, { children: h(Waiting), ...content }),
  },
  antd: {
    'Drawer Modal': given(open),
    Collapse: items({ activeKey: 'a' }),
    'Descriptions Tabs': items(),
    'Collapse.Panel': inside('Collapse', { activeKey: 'a' }, given({ key: 'a' })),
    'Splitter.Panel': inside('Splitter'),
    'Tabs.TabPane': inside('Tabs', null, given({ key: 'a' })),
  },
  '@apollo/client': { ApolloProvider: given(apollo) },
  '@apollo/client/react': { ApolloProvider: given(apollo) },
  '@chakra-ui/react': {
    ChakraProvider: given({ value: defaultSystem }),
    'Card.Body CardBody': inside('Card.Root'),
    'Collapsible.Content': inside('Collapsible.Root', open),
    'Dialog.Body Dialog.Content DialogContent': inside('Dialog.Root', open),
    'Drawer.Body Drawer.Content DrawerBody': inside('Drawer.Root', open),
    'Popover.Body Popover.Content': inside('Popover.Root', open),
    'ScrollArea.Content': inside('ScrollArea.Root'),
    'Tabs.Content': RADIX['Tabs.Content'],
    ModalBody: inside('Modal', isOpen),
    TabPanel: inside('Tabs', null, inside('TabPanels')),
  },
  '@coreui/react': { CTabPanel: inside('CTabs', { activeItemKey: 'a' }, given({ itemKey: 'a' })) },
  '@dnd-kit/sortable': { SortableContext: given({ items: [] }) },
  '@emotion/react': {
    CacheProvider: given({ value: createCache({ key: 'a' }) }),
    ThemeProvider: given(theme),
  },
  '@headlessui/react': {
    'Dialog.Panel DialogPanel': inside('Dialog', { ...open, onClose() {} }),
    'Disclosure.Panel DisclosurePanel': inside('Disclosure', { defaultOpen: true }),
    'Popover.Panel PopoverPanel': inside('Popover', null, given({ static: true })),
    'Tab.Panel TabPanel': inside('TabGroup', null, given({ static: true })),
  },
  '@heroui/react': {
    'TabPanel Tabs.Panel': inside('Tabs', null, given({ id: 'a', shouldForceMount: true })),
  },
  '@lingui/react': { I18nProvider: given({ i18n: setupI18n({ locale: 'en', messages: { en: {} } }) }) },
  '@mantine/core': {
    'Accordion.Panel': inside('Accordion', value, inside('Accordion.Item', value)),
    'AppShell.Main AppShell.Section': inside('AppShell'),
    'Card.Section': inside('Card'),
    'Dialog Drawer Modal': given(opened),
    'Drawer.Body Drawer.Content DrawerBody': inside('Drawer.Root', opened),
    'Grid.Col': inside('Grid'),
    'Modal.Body Modal.Content ModalBody': inside('Modal.Root', opened),
    'Tabs.Panel': inside('Tabs', value, given(value)),
  },
  '@material-ui/core': MUI,
  '@material-ui/core/styles': MUI,
  '@mui/joy': { Drawer: given(open), TabPanel: inside('Tabs', value, given(value)) },
  '@mui/lab': { TabContext: given(value), TabPanel: inside('TabContext', value, given(value)) },
  '@mui/material': {
    ...MUI,
    'Dialog Drawer': given(open),
    Tooltip: given({ title: 'A' }),
    Fade: given({ in: true }),
  },
  '@mui/material/styles': MUI,
  '@mui/system': MUI,
  '@radix-ui/themes': RADIX,
  '@react-navigation/native': { ThemeProvider: given({ value: {} }) },
  '@stripe/react-stripe-js': { Elements: given({ stripe: null }) },
  '@tanstack/react-query': {
    QueryClientProvider: given(() => ({ client: new QueryClient() })),
    HydrationBoundary: (Container, content) => queries(h(Container, content)),
  },
  '@tanstack/react-query-persist-client': {
    PersistQueryClientProvider: given(() => ({
      client: new QueryClient(),
      persistOptions: { persister: { persistClient() {}, restoreClient() {}, removeClient() {} } },
    })),
  },
  '@umami/react-zen': { TabPanel: inside('Tabs', { selectedKey: 'a' }, given({ id: 'a' })) },
  '@visx/responsive': { ParentSize: calling },
  formik: { Form: inside('Formik', { initialValues: {} }) },
  'next-auth/react': { SessionProvider: given({ session: null }) },
  'next-intl': { NextIntlClientProvider: given({ locale: 'en' }) },
  'radix-ui': {
    ...RADIX,
    'Accordion.Content': inside(
      'Accordion.Root',
      { type: 'single', ...value },
      inside('Accordion.Item', value),
    ),
    'Collapsible.Content': popup('Collapsible'),
    'ContextMenu.Content': popup('ContextMenu', null, given({ forceMount: true })),
    'Menubar.Content': inside('Menubar.Root', value, inside('Menubar.Menu', value)),
    'NavigationMenu.Content': inside('NavigationMenu.Root', value, inside('NavigationMenu.Item', value)),
    'ScrollArea.Viewport': inside('ScrollArea.Root'),
    'Tooltip.Content': inside('Tooltip.Provider', null, popup('Tooltip')),
  },
  'react-bootstrap': { Modal: given({ show: true }) },
  'react-dnd': { DndProvider: given({ backend: HTML5Backend }) },
  'react-i18next': { I18nextProvider: given({ i18n: createInstance() }) },
  'react-intl': {
    IntlProvider: given({ locale: 'en' }),
    RawIntlProvider: given({ value: createIntl({ locale: 'en' }) }),
  },
  'react-native-safe-area-context': { SafeAreaView: inside('SafeAreaProvider') },
  'react-query-auth': {
    'configureAuth().AuthLoader': (Container, content) =>
      queries(h(Container, { renderLoading: () => null, ...content })),
  },
  'react-redux': { Provider: given(() => ({ store: store() })) },
  'react-resizable-panels': { Panel: inside('Group') },
  'react-virtualized': { AutoSizer: calling },
  'react-virtualized-auto-sizer': { '': calling },
  'redux-persist/integration/react': {
    PersistGate: (Container, content) =>
      h(Container, { persistor: persistStore(store(), { manualPersist: 'loading' in content }), ...content }),
  },
  'styled-components': { ThemeProvider: given(theme) },
};

/** What a kit needs above any of its components. */
const ROOTS = {
  '@chakra-ui/react': ['ChakraProvider', { value: defaultSystem }],
  '@mantine/core': ['MantineProvider'],
  '@radix-ui/themes': ['Theme'],
};

function exportOf(module, name) {
  const [first, ...members] = name.split('.');
  const owner = name ? (CALLS[first]?.() ?? module[first] ?? module.default?.[first]) : module.default;
  const found = members.reduce((parent, key) => parent?.[key], owner);
  if (!found) throw new Error(`There is no export named "${name}"`);
  return found;
}

/** Like an error boundary before any crash. */
class Wrapper extends Component {
  render() {
    return this.props.children;
  }
}

/** Renders a probe in a container. Returns the page's HTML, and each set of props that the probe got. */
window.renderContainer = async ({ from, name, prop }, { home, module, imported }, isWrapped) => {
  const received = new Set();
  const Probe = (props) => {
    received.add(
      JSON.stringify(props, (key, held) => (key && typeof held !== 'string' ? typeof held : held)),
    );
    return h('output', { ref: props.ref }, 'probe');
  };
  const probe = h(Probe, { label: 'own' });
  const kit = (part, props, ...children) => h(exportOf(window.modules[home], part), props, ...children);
  const setup =
    Object.entries(SETUPS[from] ?? {}).find(([names]) => names.split(' ').includes(name))?.[1] ?? bare;
  const element = setup(
    exportOf(window.modules[module], imported),
    { [prop]: isWrapped ? h(Wrapper, null, probe) : probe },
    kit,
  );

  document.body.replaceChildren();
  const errors = [];
  const root = createRoot(document.body.appendChild(document.createElement('div')), {
    onUncaughtError: (error) => errors.push(error.message),
  });
  flushSync(() => root.render(ROOTS[from] ? kit(ROOTS[from][0], ROOTS[from][1], element) : element));
  await window.runTimers();
  const html = document.body.innerHTML;
  root.unmount();
  await window.runTimers();
  return { html, props: [...received], errors };
};
