/** Packages whose components do enough work of their own, on data of any shape, to crash more than most. */

import { packageOf } from '../../text/paths.ts';

export interface CatalogueEntry {
  /** What it draws, for the reason in the report. */
  draws: string;
  /** Names, or `@scope/*`. Subpaths are included. */
  packages: string[];
  /** The exports that stand on their own, where the rest are only parts of those. */
  only?: RegExp;
  /** Not a React component: the app's component that calls it is the target. */
  imperative?: boolean;
}

export const CATALOGUE: CatalogueEntry[] = [
  { draws: 'a chart', packages: ['recharts'], only: /Chart$|^(?:ResponsiveContainer|Treemap|Sankey)$/ },
  {
    draws: 'a chart',
    packages: ['victory', 'victory-native'],
    only: /^(?:Victory(?:Chart|Pie|Group|Stack)|\w+Chart)$/,
  },
  {
    draws: 'a chart',
    packages: ['@tremor/react', '@mui/x-charts', '@mui/x-charts-pro', '@mantine/charts', '@visx/xychart'],
    only: /Chart$|^(?:Sparkline|Gauge|Heatmap|)$/,
  },
  { draws: 'a chart', packages: ['react-vis'], only: /Plot$|Chart$/ },
  {
    draws: 'a chart',
    packages: [
      'react-apexcharts',
      'react-chartjs-2',
      '@coreui/react-chartjs',
      'echarts-for-react',
      'highcharts-react-official',
      '@highcharts/react',
      'react-plotly.js',
      '@nivo/*',
      '@ant-design/charts',
      '@ant-design/plots',
      'react-google-charts',
      'react-vega',
      'ag-charts-react',
      'uplot-react',
      'react-native-chart-kit',
      'react-native-gifted-charts',
    ],
  },
  {
    draws: 'a chart',
    imperative: true,
    packages: [
      'chart.js',
      'echarts',
      'apexcharts',
      'highcharts',
      'plotly.js',
      'plotly.js-dist-min',
      'uplot',
      'vega-embed',
      'lightweight-charts',
      'd3-selection',
      '@observablehq/plot',
    ],
  },
  {
    draws: 'a diagram',
    packages: ['reactflow', '@xyflow/react', 'react-flow-renderer'],
    only: /^(?:ReactFlow|)$/,
  },
  {
    draws: 'a diagram',
    packages: [
      'react-force-graph',
      'react-force-graph-2d',
      'react-force-graph-3d',
      'react-cytoscapejs',
      'react-d3-tree',
      '@excalidraw/excalidraw',
      'tldraw',
    ],
    only: /^(?:ForceGraph\w*|Tree|Excalidraw|Tldraw|)$/,
  },
  { draws: 'a diagram', imperative: true, packages: ['mermaid', 'cytoscape', 'vis-network', 'd3-graphviz'] },
  {
    draws: 'a map',
    packages: [
      'react-leaflet',
      'react-map-gl',
      '@vis.gl/react-google-maps',
      '@vis.gl/react-maplibre',
      '@react-google-maps/api',
      'google-map-react',
      'react-simple-maps',
      '@react-jvectormap/core',
      'pigeon-maps',
      '@deck.gl/react',
      'deck.gl',
      'react-native-maps',
    ],
    only: /^(?:Map|MapContainer|MapView|GoogleMap|ComposableMap|VectorMap|StaticMap|DeckGL|)$/,
  },
  { draws: 'a map', imperative: true, packages: ['leaflet', 'mapbox-gl', 'maplibre-gl', 'ol'] },
  {
    draws: 'an editor',
    packages: [
      '@monaco-editor/react',
      'react-monaco-editor',
      '@uiw/react-codemirror',
      'react-codemirror2',
      'react-ace',
      'react-quill',
      'react-quill-new',
      '@tinymce/tinymce-react',
      '@ckeditor/ckeditor5-react',
      'react-draft-wysiwyg',
      '@uiw/react-md-editor',
      'react-simplemde-editor',
      'jodit-react',
      'react-simple-code-editor',
    ],
  },
  {
    draws: 'an editor',
    packages: [
      '@tiptap/react',
      'slate-react',
      'draft-js',
      '@lexical/react',
      '@mdxeditor/editor',
      '@blocknote/mantine',
    ],
    only: /^(?:EditorContent|Slate|Editor|LexicalComposer|MDXEditor|BlockNoteView)$/,
  },
  { draws: 'an editor', imperative: true, packages: ['monaco-editor', 'quill', '@editorjs/editorjs'] },
  {
    draws: 'a data grid',
    packages: [
      'ag-grid-react',
      '@mui/x-data-grid',
      '@mui/x-data-grid-pro',
      '@mui/x-data-grid-premium',
      'react-data-grid',
      '@handsontable/react',
      '@handsontable/react-wrapper',
      '@glideapps/glide-data-grid',
      'material-react-table',
      'mantine-react-table',
      'react-data-table-component',
    ],
    only: /^(?:AgGridReact|DataGrid\w*|HotTable|DataEditor|\w+ReactTable|)$/,
  },
  { draws: 'a calendar', packages: ['@fullcalendar/react', 'react-big-calendar'] },
  {
    draws: 'Markdown',
    packages: [
      'react-markdown',
      'markdown-to-jsx',
      '@uiw/react-markdown-preview',
      'next-mdx-remote',
      'streamdown',
      'react-native-markdown-display',
    ],
  },
  {
    draws: 'a PDF',
    packages: ['react-pdf', '@react-pdf/renderer', '@react-pdf-viewer/core'],
    only: /^(?:PDFViewer|Viewer)$/,
  },
  { draws: 'a PDF', packages: ['react-pdf'], only: /^Document$/ },
  {
    draws: 'a player',
    packages: [
      'react-player',
      'react-youtube',
      '@mux/mux-player-react',
      'react-h5-audio-player',
      'plyr-react',
      'lottie-react',
      'react-lottie',
      'react-native-video',
    ],
  },
  { draws: 'a player', packages: ['@vidstack/react', '@remotion/player'], only: /Player$/ },
  { draws: 'a player', imperative: true, packages: ['video.js', 'hls.js', 'wavesurfer.js', 'rrweb-player'] },
  { draws: 'a 3D scene', packages: ['@react-three/fiber', '@splinetool/react-spline', 'react-globe.gl'] },
  { draws: 'a canvas', packages: ['react-konva', '@pixi/react'], only: /^(?:Stage|Application)$/ },
  {
    draws: 'a payment form',
    packages: ['@stripe/react-stripe-js', '@paypal/react-paypal-js', 'braintree-web-drop-in-react'],
    only: /^(?:PaymentElement|CardElement|ExpressCheckoutElement|EmbeddedCheckout|PayPalButtons|)$/,
  },
  {
    draws: 'an embed',
    packages: [
      'react-tweet',
      'react-twitter-embed',
      'react-social-media-embed',
      'disqus-react',
      '@giscus/react',
      '@calcom/embed-react',
      'react-calendly',
      '@typeform/embed-react',
      'swagger-ui-react',
      'redoc',
      'react-native-webview',
    ],
  },
];

export function isFromPackage(specifier: string, name: string): boolean {
  return name.endsWith('/*')
    ? specifier.startsWith(name.slice(0, -1))
    : specifier === name || specifier.startsWith(`${name}/`);
}

/** What a component draws, if it is one that the catalogue or the user's own list names. */
export function crashProne(
  specifier: string,
  exportName: string,
  ownPackages: string[] = [],
): string | undefined {
  if (entriesFor(specifier).length === 0 && ownPackages.length === 0) return undefined;
  if (/(?:Provider|Icon|Context(?:\(\))?\.\w+)$/.test(exportName)) return undefined;
  const entry = entriesFor(specifier).find(
    ({ only, imperative }) => !imperative && (only?.test(exportName.replace(/^default\./, '')) ?? true),
  );
  return (
    entry?.draws ?? (ownPackages.some((name) => isFromPackage(specifier, name)) ? 'a component' : undefined)
  );
}

export function imperativeEntryOf(specifier: string): CatalogueEntry | undefined {
  return entriesFor(specifier).find(({ imperative }) => imperative);
}

const entriesBySpecifier = new Map<string, CatalogueEntry[]>();

function entriesFor(specifier: string): CatalogueEntry[] {
  let entries = entriesBySpecifier.get(specifier);
  if (!entries) {
    entries = CATALOGUE.filter(({ packages }) => packages.some((name) => isFromPackage(specifier, name)));
    entriesBySpecifier.set(specifier, entries);
  }
  return entries;
}

/** Icons, UI kits and other plumbing are never worth suggesting as targets. */
const EVERYDAY_PACKAGE =
  /^(?:react(?:-dom|-native(?:-.*)?|-redux|-hook-form|-i18next|-intl|-helmet.*|-error-boundary|-aria.*|-bootstrap|-hot-toast|-toastify|-transition-group|-feather|-select)?|antd|asset|formik|sonner|cmdk|vaul|reactstrap|primereact|radix-ui|framer-motion|motion|styled-components|mobx-react.*|nuqs|@(?:mui|material-ui|radix-ui|base-ui.*|headlessui|chakra-ui|mantine|coreui|ant-design|emotion|tanstack|sentry|lingui|dnd-kit|fortawesome|vercel|heroui|fluentui|react-aria|floating-ui)\/.*)$|icon|lucide|\b(?:ui|design)\b/;

/** Whether a component is from a package that the user might name with `--third-party`. */
export function mayBeWorthAdding(specifier: string, exportName: string): boolean {
  return (
    specifier !== '' &&
    !EVERYDAY_PACKAGE.test(packageOf(specifier)) &&
    entriesFor(specifier).length === 0 &&
    !/Icon|Provider|\(\)/.test(exportName)
  );
}
