/**
 * What a framework changes about a project as a whole. Each router's adapter describes its own framework, and the
 * commands hand these descriptions in, so no code outside the adapters needs to know a framework by its name.
 */
export interface Framework {
  /** These packages start the app themselves, so its code has no render call. */
  packages: string[];
  /** An app has at least one of these files or folders, which tells it from a plugin for the framework. */
  appFiles: string[];
  /** The framework brings React along, so package.json need not list it. */
  bringsReact?: boolean;
  /** It compiles JSX without an import of React. */
  automaticJsx?: boolean;
  /** It builds for the browser, even in an app that depends on react-native. */
  buildsForWeb?: boolean;
  /** It defines `process.env` in the browser, and declares its type. */
  definesProcess?: boolean;
  /** The name of its config file without an extension, where that file can hold import aliases. */
  configName?: string;
  /** The port of its development server, if that is neither Vite's nor 3000. */
  devPort?: number;
  /** Where its apps keep components if they have no src folder. */
  componentsFolder?: string;
}
