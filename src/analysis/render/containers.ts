import { force } from '../values/evaluate.ts';
import { keysOf, lookUp } from '../values/objects.ts';
import { opened } from '../values/props.ts';
import { optionsOf, type External, type Value } from '../values/values.ts';

/** Names that lay their children out, in every UI kit below. */
const LAYOUT =
  'Box|Grid2?|GridItem|SimpleGrid|Flex|[HV]?Stack|Row|Col|Column|Center|Container|Paper|Section|Layout|Content|Sider|Space|Spin|ScrollArea|Card|Card(?:Content|Body)|ModalBody|Dialog|DialogContent|Drawer|DrawerBody|Popup|TabPanel|TabPane|Panel|AccordionDetails|Body|Main|Form';

/**
 * Library components that render what they are given untouched. Under any other, a wrapper may break a healthy page.
 * `props` narrows an entry to some of a component's props.
 */
const SAFE_CONTAINERS: { from: RegExp; names: RegExp; props?: RegExp }[] = [
  {
    from: /^react$/,
    names: /^(?:Suspense|StrictMode|Profiler|Activity|createContext\(\)(?:\.Provider|\.Consumer)?)$/,
  },
  { from: /^react-dom$/, names: /^createPortal\(\)$/ },
  // These stand around whole trees of any shape, so they cannot depend on what their child is.
  { from: /./, names: /(?:Provider|Gate|Guard|AuthLoader|Hydrate|Boundary|Config|Adapter|Context|Router)$/ },
  {
    from: /^(?:@mui\/(?:material|joy|system|lab)|@material-ui\/core|@chakra-ui\/react|@mantine\/core|@radix-ui\/themes|react-bootstrap|reactstrap|semantic-ui-react|@heroui\/react|@umami\/react-zen|antd)$/,
    names: new RegExp(`^(?:\\w+\\.)?(?:${LAYOUT})$`),
    props: /^(?:children|content|extra|footer)$/,
  },
  {
    from: new RegExp(`^(?:@mui/(?:material|joy|system)|@material-ui/core|react-bootstrap)/(?:${LAYOUT})$`),
    names: /^(?:Body)?$/,
    props: /^children$/,
  },
  // MUI's Modal clones its child, and so do the likes of Avatar.Group.
  { from: /^(?:antd|react-bootstrap|@mantine\/core)$/, names: /^(?:Modal|Group)$/, props: /^children$/ },
  { from: /^antd$/, names: /^(?:Tabs|Collapse|Descriptions)$/, props: /^items$/ },
  {
    from: /^@coreui\/react$/,
    names: /^C(?:Container|Row|Col|Card|CardBody|ModalBody|TabPanel?|WidgetStats\w)$/,
  },
  { from: /^(?:@radix-ui\/react-|radix-ui$)/, names: /(?:^|\.)(?:Content|Viewport)$/, props: /^children$/ },
  { from: /^@headlessui\/react$/, names: /Panel$/, props: /^children$/ },
  {
    from: /^react-native(?:-safe-area-context)?$/,
    names: /^(?:View|SafeAreaView|KeyboardAvoidingView|Modal|Animated\.View|ScrollView)$/,
    props: /^children$/,
  },
  {
    from: /^(?:react-resizable-panels|overlayscrollbars-react|simplebar-react|formik|@stripe\/react-stripe-js)$/,
    names: /^(?:Panel|OverlayScrollbarsComponent|Form|Elements|)$/,
    props: /^children$/,
  },
  {
    from: /^(?:react-virtualized-auto-sizer|react-virtualized|@visx\/responsive)$/,
    names: /^(?:AutoSizer|ParentSize|)$/,
    props: /^children$/,
  },
];

/** Props that make a container hand its own props to its child, or treat some children apart. */
const INSPECTING_PROPS = ['asChild', 'stickyHeaderIndices'];

/** Props that make a container render as another component, which then gets the children. */
const REPLACING_PROPS = [
  'as',
  'component',
  'forwardedAs',
  'tag',
  'render',
  'renderRoot',
  'slots',
  'components',
];

const entriesByExport = new Map<string, typeof SAFE_CONTAINERS>();

/** Whether these props take away what is known of a container. A DOM tag in its place changes nothing. */
export function changesContainer(props: Value): boolean {
  const isComponent = (key: string): boolean =>
    lookUp(props, key).found.some((prop) =>
      optionsOf(opened(force(prop))).some(({ kind }) => kind !== 'literal'),
    );
  return keysOf(props).some(
    (key) => INSPECTING_PROPS.includes(key) || (REPLACING_PROPS.includes(key) && isComponent(key)),
  );
}

export function rendersUntouched({ from, name }: External, prop: string): boolean {
  const key = `${from}#${name}`;
  let entries = entriesByExport.get(key);
  if (!entries)
    entriesByExport.set(
      key,
      (entries = SAFE_CONTAINERS.filter((safe) => safe.from.test(from) && safe.names.test(name))),
    );
  return entries.some(({ props }) => props?.test(prop) ?? true);
}

/** The DOM tag behind `styled.div`, `styled('div')` or `motion.div`. */
export function hostTagOf({ from, name, calls }: External): string | undefined {
  const given = /styled/.test(from + name) ? calls[0]?.args[0]?.expr : undefined;
  if (given?.kind === 'literal' && typeof given.value === 'string') return given.value;
  if (/styled|^goober$|^@linaria\/react$/.test(from))
    return /^(?:styled\.)?(?!styled\()([a-z][a-z0-9]*)(?:\.\w+\(\))*\(\)$/.exec(name)?.[1];
  const animated = /^(?:framer-motion|motion\/react|@react-spring\/web|@chakra-ui\/react)$/.test(from);
  return animated ? /^(?:motion|m|animated|chakra)\.([a-z][a-z0-9]*)$/.exec(name)?.[1] : undefined;
}
