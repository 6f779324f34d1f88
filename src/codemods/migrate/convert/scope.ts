/** The names that the function gives to what the class reached through `this`. */
import { capitalised, freeNamesIn } from './names.ts';
import type { BoundaryClass } from './read-class.ts';

/** What a local name of the class stands for. */
export type Meaning =
  { kind: 'local' } | { kind: 'state'; key: string } | { kind: 'text'; text: string; truth?: boolean };
export type Env = ReadonlyMap<string, Meaning>;

/** A prop cannot be destructured under its own name, so the conversion starts again with `props.x`. */
export class PropNameTaken extends Error {}

export class FunctionScope {
  /** Whether props are read as `props.x`, and not destructured in the signature. */
  readonly keepsProps: boolean;
  /** The signature's bindings, from local name to prop. */
  readonly props = new Map<string, string>();
  /** Defaults that a destructuring in the class gave, by local name; an empty text where it gave none. */
  readonly defaults = new Map<string, string>();
  readonly members = new Set<string>();
  readonly keptState = new Set<string>();
  readonly setters = new Set<string>();
  usesContext = false;
  private readonly given = new Map<string, string>();
  /** Names that the class takes from around it, which nothing new may hide. */
  private readonly outside: Set<string>;

  constructor(parts: BoundaryClass, keepsProps: boolean) {
    this.keepsProps = keepsProps;
    this.outside = new Set(parts.node.body.body.flatMap(freeNamesIn));
    if (keepsProps) this.given.set('props', 'props');
  }

  /** The same name for the same `purpose` each time: the first of `wanted` that nothing else has. */
  name(purpose: string, ...wanted: string[]): string {
    let name = this.given.get(purpose);
    if (name) return name;
    const isFree = (candidate: string): boolean =>
      !this.outside.has(candidate) &&
      !this.props.has(candidate) &&
      ![...this.given.values()].includes(candidate);
    name = wanted.find(isFree);
    for (let suffix = 2; !name; suffix++) name = [`${wanted[0]}${suffix}`].find(isFree);
    this.given.set(purpose, name);
    return name;
  }

  error(): string {
    return this.name('error', 'error', 'caughtError');
  }

  reset(): string {
    return this.name('reset', 'resetErrorBoundary');
  }

  derived(key: string): string {
    return this.name(`derived.${key}`, key);
  }

  member(key: string): string {
    this.members.add(key);
    const bare = key.replace(/^#/, '');
    const isReserved = /^(?:catch|delete|default|throw|try|continue|return|switch|new)$/.test(bare);
    return this.name(
      `this.${key}`,
      ...(isReserved ? [] : [bare]),
      `handle${capitalised(bare.replace(/^on(?=[A-Z])/, ''))}`,
    );
  }

  state(key: string): string {
    this.keptState.add(key);
    return this.name(`state.${key}`, key, `current${capitalised(key)}`);
  }

  setter(key: string): string {
    this.setters.add(key);
    return this.name(`set.${key}`, `set${capitalised(key)}`);
  }

  localOf(prop: string): string {
    return [...this.props].find(([, key]) => key === prop)?.[0] ?? prop;
  }

  prop(key: string, env: Env, local = key, fallback = ''): string {
    if (this.keepsProps) return `props.${key}`;
    const isTaken =
      this.outside.has(local) ||
      env.get(local)?.kind === 'local' ||
      [...this.given.values()].includes(local) ||
      (this.props.get(local) ?? key) !== key;
    if (
      isTaken ||
      (this.defaults.get(local) ?? fallback) !== fallback ||
      /^(?:default|class|function|in|for)$/.test(local)
    )
      throw new PropNameTaken();
    this.props.set(local, key);
    this.defaults.set(local, fallback);
    return local;
  }
}

export function withLocals(env: Env, names: string[]): Map<string, Meaning> {
  return new Map([...env, ...names.map((name): [string, Meaning] => [name, { kind: 'local' }])]);
}
