/**
 * Library components that render what they are given untouched. Under any other, a wrapper may break a healthy page.
 * A name proves nothing, so each is listed by package and export, and safe-containers.test.ts renders every one.
 *
 * The test's child is a component of the app. A few containers still look for their own kit's parts among their
 * children: MUI's Grid for a nested Grid, and the Cards of Mantine and antd for their sections.
 */

/** By package, the exports whose `children` are safe. A default export has the empty name. */
type Exports = Record<string, string[]>;

const MUI_LAYOUT = ['Box', 'Container', 'Grid', 'Stack'];
const MUI_SURFACES = ['AccordionDetails', 'CardContent', 'DialogContent'];

/** Each of these is also the default export of a path of its own, such as `@mui/material/Box`. */
const WITH_OWN_PATH: Exports = {
  // Not Modal, which clones its child.
  '@mui/material': [...MUI_LAYOUT, ...MUI_SURFACES, 'Card', 'Grid2', 'Paper', 'Dialog', 'Drawer'],
  // Not Card, which clones its children to mark the first and the last.
  '@mui/joy': [...MUI_LAYOUT, ...MUI_SURFACES, 'Drawer', 'TabPanel'],
  '@mui/system': MUI_LAYOUT,
  '@mui/lab': ['TabContext', 'TabPanel'],
  // Its Dialog and Drawer need findDOMNode, so they cannot be tested on React 19.
  '@material-ui/core': ['Box', 'Card', 'Container', 'Grid', 'Paper', ...MUI_SURFACES],
  'react-bootstrap': [
    'Accordion.Body',
    'Card',
    'Card.Body',
    'CardBody',
    'Col',
    'Container',
    'Form',
    'Modal',
    'Modal.Body',
    'Modal.Dialog',
    'ModalBody',
    'Offcanvas.Body',
    'Popover.Body',
    'Row',
    'Stack',
    'Tab.Container',
    'Tab.Content',
    'TabPane',
    'ThemeProvider',
    'Toast.Body',
  ],
};

const LAYOUTS: Exports = {
  antd: [
    'Card',
    'Col',
    'Drawer',
    'Flex',
    'Form',
    'Layout',
    'Layout.Content',
    'Layout.Sider',
    'Modal',
    'Row',
    'Space',
    'Spin',
    'Collapse.Panel',
    'Splitter.Panel',
    'Tabs.TabPane',
  ],
  '@chakra-ui/react': [
    'Box',
    'Card',
    'Card.Body',
    'CardBody',
    'Center',
    'Collapsible.Content',
    'Container',
    'Dialog.Body',
    'Dialog.Content',
    'DialogContent',
    'Drawer.Body',
    'Drawer.Content',
    'DrawerBody',
    'Flex',
    'Grid',
    'GridItem',
    'HStack',
    'ModalBody',
    'Popover.Body',
    'Popover.Content',
    'ScrollArea.Content',
    'SimpleGrid',
    'Stack',
    'TabPanel',
    'Tabs.Content',
    'VStack',
  ],
  '@coreui/react': [
    'CCard',
    'CCardBody',
    'CCol',
    'CContainer',
    'CModalBody',
    'CRow',
    'CTabPane',
    'CTabPanel',
  ],
  '@headlessui/react': [
    'Dialog.Panel',
    'DialogPanel',
    'Disclosure.Panel',
    'DisclosurePanel',
    'Popover.Panel',
    'PopoverPanel',
    'Tab.Panel',
    'TabPanel',
  ],
  '@heroui/react': [
    'Accordion.Body',
    'Card',
    'Card.Content',
    'CardContent',
    'Drawer.Body',
    'DrawerBody',
    'Form',
    'Modal.Body',
    'ModalBody',
    'TabPanel',
    'Tabs.Panel',
  ],
  '@mantine/core': [
    'Accordion.Panel',
    'AppShell.Main',
    'AppShell.Section',
    'Box',
    'Card',
    'Card.Section',
    'Center',
    'Container',
    'Dialog',
    'Drawer',
    'Drawer.Body',
    'Drawer.Content',
    'DrawerBody',
    'Flex',
    'Grid',
    'Grid.Col',
    'Group',
    'Modal',
    'Modal.Body',
    'Modal.Content',
    'ModalBody',
    'Paper',
    'ScrollArea',
    'SimpleGrid',
    'Stack',
    'Tabs.Panel',
  ],
  '@radix-ui/themes': [
    'AlertDialog.Content',
    'Box',
    'Card',
    'Container',
    'Dialog.Content',
    'DropdownMenu.Content',
    'Flex',
    'Grid',
    'HoverCard.Content',
    'Popover.Content',
    'ScrollArea',
    'Section',
    'Tabs.Content',
  ],
  '@umami/react-zen': ['Box', 'Column', 'Container', 'Dialog', 'Form', 'Grid', 'Row', 'TabPanel'],
  '@visx/responsive': ['ParentSize'],
  formik: ['Form'],
  'overlayscrollbars-react': ['OverlayScrollbarsComponent'],
  // Each is also in a package of its own, such as `@radix-ui/react-dialog`.
  'radix-ui': [
    'Accordion.Content',
    'AlertDialog.Content',
    'Collapsible.Content',
    'ContextMenu.Content',
    'Dialog.Content',
    'Direction.Provider',
    'DropdownMenu.Content',
    'HoverCard.Content',
    'Menubar.Content',
    'NavigationMenu.Content',
    'Popover.Content',
    'ScrollArea.Viewport',
    'Tabs.Content',
    'Toast.Provider',
    'Tooltip.Content',
    'Tooltip.Provider',
  ],
  // These two are tested in their web builds only, since the native ones need a device's modules and renderer.
  'react-native': ['Animated.View', 'KeyboardAvoidingView', 'Modal', 'SafeAreaView', 'ScrollView', 'View'],
  'react-native-safe-area-context': ['SafeAreaProvider', 'SafeAreaView'],
  'react-resizable-panels': ['Panel'],
  'react-virtualized': ['AutoSizer'],
  'react-virtualized-auto-sizer': [''],
  reactstrap: ['Card', 'CardBody', 'Col', 'Container', 'Form', 'ModalBody', 'Row', 'TabPane'],
  'semantic-ui-react': [
    'Accordion.Content',
    'Card',
    'Card.Content',
    'CardContent',
    'Container',
    'Form',
    'Grid',
    'Grid.Column',
    'Grid.Row',
    'Modal.Content',
    'TabPane',
  ],
  'simplebar-react': [''],
};

const PROVIDERS: Exports = {
  react: [
    'Activity',
    'Profiler',
    'StrictMode',
    'Suspense',
    'createContext()',
    'createContext().Consumer',
    'createContext().Provider',
  ],
  'react-dom': ['createPortal()'],
  antd: ['ConfigProvider'],
  '@apollo/client': ['ApolloProvider'],
  '@apollo/client/react': ['ApolloProvider'],
  '@chakra-ui/react': ['ChakraProvider'],
  '@dnd-kit/core': ['DndContext'],
  '@dnd-kit/sortable': ['SortableContext'],
  '@emotion/react': ['CacheProvider', 'ThemeProvider'],
  '@heroui/react': ['I18nProvider'],
  '@lingui/react': ['I18nProvider'],
  '@mantine/core': ['DirectionProvider', 'HeadlessMantineProvider', 'MantineProvider'],
  '@material-ui/core': ['MuiThemeProvider', 'StylesProvider', 'ThemeProvider'],
  '@material-ui/core/styles': ['MuiThemeProvider', 'StylesProvider', 'ThemeProvider'],
  '@mui/joy': ['CssVarsProvider', 'ThemeProvider'],
  '@mui/joy/styles': ['CssVarsProvider', 'ThemeProvider'],
  '@mui/material': ['StyledEngineProvider', 'ThemeProvider'],
  '@mui/material/styles': ['StyledEngineProvider', 'ThemeProvider'],
  '@mui/system': ['ThemeProvider'],
  '@mui/x-date-pickers': ['LocalizationProvider'],
  '@mui/x-date-pickers/LocalizationProvider': ['LocalizationProvider'],
  '@react-navigation/native': ['ThemeProvider'],
  '@stripe/react-stripe-js': ['Elements'],
  '@tanstack/react-query': ['HydrationBoundary', 'QueryClientProvider', 'QueryErrorResetBoundary'],
  '@tanstack/react-query-persist-client': ['PersistQueryClientProvider'],
  '@umami/react-zen': ['RouterProvider', 'ZenProvider'],
  formik: ['FormikProvider'],
  jotai: ['Provider'],
  'mobx-react': ['Provider'],
  'next-auth/react': ['SessionProvider'],
  'next-intl': ['NextIntlClientProvider'],
  'next-themes': ['ThemeProvider'],
  'react-dnd': ['DndProvider'],
  'react-helmet-async': ['HelmetProvider'],
  'react-hook-form': ['FormProvider'],
  'react-i18next': ['I18nextProvider'],
  'react-intl': ['IntlProvider', 'RawIntlProvider'],
  'react-query-auth': ['configureAuth().AuthLoader'],
  'react-redux': ['Provider'],
  'redux-persist/integration/react': ['PersistGate'],
  'styled-components': ['ThemeProvider'],
  swr: ['SWRConfig'],
};

/** Safe props other than `children`, by package and export. */
const OTHER_PROPS: Record<string, Record<string, string[]>> = {
  react: { Suspense: ['fallback'] },
  antd: {
    Card: ['extra'],
    Collapse: ['items'],
    Descriptions: ['items'],
    Drawer: ['extra', 'footer'],
    Modal: ['footer'],
    Tabs: ['items'],
  },
  '@coreui/react': {
    CWidgetStatsA: ['action', 'chart'],
    CWidgetStatsD: ['chart', 'icon'],
    CWidgetStatsE: ['chart'],
    CWidgetStatsF: ['footer', 'icon'],
  },
  'redux-persist/integration/react': { PersistGate: ['loading'] },
};

export interface SafeContainer {
  from: string;
  name: string;
  prop: string;
}

export const SAFE_CONTAINERS: SafeContainer[] = [
  ...[WITH_OWN_PATH, LAYOUTS, PROVIDERS]
    .flatMap((table) => Object.entries(table))
    .flatMap(([from, names]) => names.map((name) => ({ from, name, prop: 'children' }))),
  ...Object.entries(OTHER_PROPS).flatMap(([from, exports]) =>
    Object.entries(exports).flatMap(([name, props]) => props.map((prop) => ({ from, name, prop }))),
  ),
];

/** Each way to import a container, as a specifier and a name. */
export function importsOf({ from, name }: SafeContainer): [from: string, name: string][] {
  const imports: [string, string][] = [[from, name]];
  const [owner = '', member = ''] = name.split('.');
  if (WITH_OWN_PATH[from]?.includes(name)) imports.push([`${from}/${owner}`, member]);
  if (from === 'radix-ui') {
    const own = `@radix-ui/react${owner.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
    imports.push([own, member], [own, owner + member]);
  }
  return imports;
}
