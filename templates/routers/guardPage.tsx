import type { ComponentType, ReactElement } from 'react';

/** React reads these to decide how to render, so they stay with the page. */
const REACT_KEY =
  /^(\$\$typeof|_(payload|init|ctor|status|result)|type|render|compare|prototype|defaultProps|propTypes|(childC|c)ontextTypes?|getDerivedState\w+)$/;

/**
 * Returns a component that renders `Page` inside what `around` draws.
 * It has the page's statics, such as `Page.role`, even those that are set later.
 */
export function guardPage(
  Page: ComponentType,
  around: (page: ReactElement) => ReactElement,
) {
  function GuardedPage(props: object) {
    return around(<Page {...props} />);
  }
  const holderOf = (key: string | symbol) =>
    REACT_KEY.test(String(key)) ? GuardedPage : Page;

  return new Proxy(GuardedPage, {
    get: (_, key): unknown => Reflect.get(holderOf(key), key),
    has: (_, key) => key in holderOf(key),
    set: (_, key, value) => Reflect.set(holderOf(key), key, value),
    ownKeys: () =>
      Array.from(
        new Set(Reflect.ownKeys(GuardedPage).concat(Object.keys(Page))),
      ),
    getOwnPropertyDescriptor(_, key) {
      const own = Reflect.getOwnPropertyDescriptor(GuardedPage, key);
      const found = Reflect.getOwnPropertyDescriptor(holderOf(key), key);
      return own ?? (found && { ...found, configurable: true });
    },
  });
}
