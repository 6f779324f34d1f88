/** What the routers' packages say of an export. It is asked for each of its elements, so it is worked out once. */
import type { RouterPackages } from '../adapter.ts';
import type { External } from '../values/values.ts';

export interface Traits {
  isRouterContainer: boolean;
  isInvisible: boolean;
}

export class ExportTraits {
  private readonly packages: RouterPackages[];
  /** By specifier, then by export. */
  private readonly known = new Map<string, Map<string, Traits>>();

  constructor(packages: RouterPackages[]) {
    this.packages = packages;
  }

  of({ from, name }: External): Traits {
    let byName = this.known.get(from);
    if (!byName) this.known.set(from, (byName = new Map<string, Traits>()));
    let traits = byName.get(name);
    if (!traits) byName.set(name, (traits = this.read(from, name)));
    return traits;
  }

  private read(from: string, name: string): Traits {
    return {
      isRouterContainer: this.packages.some(({ containers }) => containers?.test(`${from}#${name}`)),
      isInvisible: this.packages.some(({ invisible }) => invisible?.test(from)),
    };
  }
}
