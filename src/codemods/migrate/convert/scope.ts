/** Chooses the names that the new function uses for what the class reached through `this`. */
import { capitalised, freeNamesIn } from './names.ts';
import type { BoundaryClass } from './read-class.ts';

/** What a local name of the class stands for. */
export type Meaning =
  { kind: 'local' } | { kind: 'state'; key: string } | { kind: 'text'; text: string; truth?: boolean };
/** Maps each local name in scope to what it stands for. */
export type Env = ReadonlyMap<string, Meaning>;

/** A prop cannot be destructured under its own name, so the conversion starts again with `props.x`. */
export class PropNameTaken extends Error {}

export class FunctionScope {
  /** Whether props are read as `props.x`, and not destructured in the signature. */
  readonly keepsProps: boolean;
  /** Maps each local name in the function's signature to the prop that it holds. */
  readonly props = new Map<string, string>();
  /** Maps a local name to the default that the class's destructuring gave it, or to '' if it gave none. */
  readonly defaults = new Map<string, string>();
  readonly members = new Set<string>();
  readonly keptState = new Set<string>();
  readonly setters = new Set<string>();
  usesContext = false;
  private readonly nameByPurpose = new Map<string, string>();
  /** The class uses these names from the code around it, so no new name may hide them. */
  private readonly outerNames: Set<string>;

  constructor(parts: BoundaryClass, keepsProps: boolean) {
    this.keepsProps = keepsProps;
    this.outerNames = new Set(parts.node.body.body.flatMap(freeNamesIn));
    if (keepsProps) this.nameByPurpose.set('props', 'props');
  }

  /** Returns the first of `wanted` that is free, or else a numbered name. A `purpose` always gets the same name. */
  name(purpose: string, ...wanted: string[]): string {
    let name = this.nameByPurpose.get(purpose);
    if (name) return name;
    const isFree = (candidate: string): boolean =>
      !this.outerNames.has(candidate) &&
      !this.props.has(candidate) &&
      ![...this.nameByPurpose.values()].includes(candidate);
    name = wanted.find(isFree);
    for (let suffix = 2; !name; suffix++) name = [`${wanted[0]}${suffix}`].find(isFree);
    this.nameByPurpose.set(purpose, name);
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
      this.outerNames.has(local) ||
      env.get(local)?.kind === 'local' ||
      [...this.nameByPurpose.values()].includes(local) ||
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
