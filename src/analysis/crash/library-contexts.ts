/** What the components and hooks of packages need above them. The routers' own are in their adapters. */
import { packageOf } from '../../text/paths.ts';
import { idOf } from '../values/props.ts';
import type { External } from '../values/values.ts';

export interface LibraryContext {
  /** This names it for the user, as in "needs a router above it". */
  name: string;
  from: RegExp;
  /** The exports that throw without it. */
  consumers: RegExp;
  /** The hooks by which a component finds out whether it is there, to render something else if not. */
  checks?: RegExp;
  /** The exports that provide it, each written as `package#name`. */
  providers: RegExp;
}

const CONTEXTS: LibraryContext[] = [
  {
    name: "react-redux's Provider",
    from: /^react-redux$/,
    consumers: /^(?:use(?:Selector|Dispatch|Store)|connect\(\))/,
    providers: /^react-redux#Provider$/,
  },
  {
    name: 'a QueryClientProvider',
    from: /^(?:@tanstack\/)?react-query$/,
    consumers: /^use(?!QueryErrorResetBoundary)/,
    providers: /react-query[\w-]*#(?:Persist)?QueryClientProvider$/,
  },
  {
    name: 'an ApolloProvider',
    from: /^@apollo\/client/,
    consumers: /^use(?!ReactiveVar)/,
    providers: /^@apollo\/.*#Apollo\w*Provider$/,
  },
  {
    name: 'an IntlProvider',
    from: /^react-intl$/,
    consumers: /^(?:useIntl|Formatted)/,
    providers: /^react-intl#(?:Raw)?IntlProvider$/,
  },
  {
    name: 'an I18nProvider',
    from: /^@lingui\/(?:react|macro)/,
    consumers: /^(?:useLingui|Trans|Plural|Select)$/,
    providers: /^@lingui\/react#I18nProvider$/,
  },
  {
    name: 'a MantineProvider',
    from: /^@mantine\/core$/,
    consumers: /^(?!MantineProvider|ColorSchemeScript)[A-Z]|^useMantine/,
    providers: /^@mantine\/core#(?:Headless)?MantineProvider$/,
  },
  {
    name: 'a NextIntlClientProvider',
    from: /^next-intl$/,
    consumers: /^use/,
    providers: /^next-intl#NextIntlClientProvider$/,
  },
  {
    name: 'a HelmetProvider',
    from: /^react-helmet-async$/,
    consumers: /^Helmet$/,
    providers: /^react-helmet-async#HelmetProvider$/,
  },
];

/** These have a provider, but work without it by falling back on defaults. */
const WORKS_WITHOUT_PROVIDER =
  /^(?:react(?:-dom|-i18next|-bootstrap|-native|-error-boundary)?|antd|styled-components|@emotion\/.*|@mui\/.*|@material-ui\/.*|@sentry\/.*|next-themes|framer-motion|motion|jotai|swr|mobx-react(?:-lite)?|posthog-js)$/;

export interface LibraryNeed {
  key: string;
  name: string;
  /** Whether a tested entry says that it throws. Otherwise it only comes from a package that has a provider. */
  isKnown: boolean;
}

export function needsOfExport({ from, name }: External, routers: LibraryContext[]): LibraryNeed[] {
  const entries = [...CONTEXTS, ...routers].filter((context) => context.from.test(from));
  if (entries.length > 0)
    return entries
      .filter(({ consumers }) => consumers.test(name))
      .map((context) => ({ key: context.name, name: context.name, isKnown: true }));
  const owner = packageOf(from);
  if (from === '' || WORKS_WITHOUT_PROVIDER.test(owner) || isProviderName(name)) return [];
  return [{ key: familyOf(from, name), name: `the provider from ${owner}`, isKnown: false }];
}

/** Returns the keys of what an element of this export provides to its children. */
export function providedByExport({ from, name, calls }: External, routers: LibraryContext[]): string[] {
  if (!/Provider|Rout|Root|Context|Container|Admin/.test(name)) return [];
  const [creation] = calls;
  if (from === 'react')
    return creation && /^createContext\(\)(?:\.Provider)?$/.test(name) ? [idOf(creation)] : [];
  const known = [...CONTEXTS, ...routers].filter(({ providers }) => providers.test(`${from}#${name}`));
  return [...known.map((context) => context.name), ...(isProviderName(name) ? [familyOf(from, name)] : [])];
}

function isProviderName(exportName: string): boolean {
  return /(?:Provider|Root)$/.test(exportName) && !exportName.endsWith('.Root') && exportName !== 'Root';
}

/** A package that gathers many primitives, as in `Tooltip.Provider`, has one provider for each of them. */
function familyOf(from: string, name: string): string {
  return /^(?:radix-ui|@base-ui.*)$/.test(packageOf(from))
    ? `${from} ${name.split('.')[0]}`
    : packageOf(from);
}

/** By these props, a component such as a button can be told to render as another, a router's link for one. */
export const RENDERED_AS = ['as', 'component', 'LinkComponent'];
