import { build } from 'esbuild';

/** Expo's modules for the device are not installed. This is all that a router asks of them on the web. */
const DEVICE = `
export default {};
export const requireOptionalNativeModule = () => null;
export const createURL = (path) => path;
export const unwrapDevLaunchURL = (url) => url;
export const addEventListener = () => ({ remove() {} });
export const addGlobalDomEventListener = () => () => {};
`;

const withoutDevice = {
  name: 'without-device',
  setup(bundler) {
    bundler.onResolve({ filter: /^expo(?:-constants|-linking)?(?:\/|$)/ }, () => ({
      path: 'device',
      namespace: 'device',
    }));
    bundler.onLoad({ filter: /./, namespace: 'device' }, () => ({ contents: DEVICE }));
  },
};

/** Bundles a React Native app for react-native-web, as Metro would, so that `open` can run its real router. */
export async function bundleForWeb(app, entry) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    absWorkingDir: app.root,
    bundle: true,
    write: false,
    jsx: 'automatic',
    alias: { 'react-native': 'react-native-web' },
    resolveExtensions: ['.web.js', '.js', '.jsx'],
    loader: { '.js': 'jsx', '.png': 'dataurl' },
    define: { __DEV__: 'false', global: 'window', 'process.env.NODE_ENV': '"production"' },
    banner: { js: "var process = { env: { EXPO_OS: 'web', EXPO_ROUTER_IMPORT_MODE: 'sync' } };" },
    plugins: [withoutDevice],
    logLevel: 'silent',
  });
  return outputFiles[0].text;
}
