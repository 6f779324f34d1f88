/** Decides, at each place where a boundary stands, whether a plain `Error` gets past it. */
import type { Failure } from '../crash/trial.ts';
import type { GraphBuilder } from '../render/builder.ts';
import type { Boundary, RenderNode } from '../render/nodes.ts';
import type { RenderContext } from './render-context.ts';

/** A boundary that is there but does not count, and why. */
export interface Leak extends Failure {
  boundary: Boundary;
  /** Whether all of the app is inside it, so that it could cover only the root even if it held. */
  holdsWholeApp: boolean;
}

export class Leaks {
  private readonly graph: GraphBuilder;
  /** Only the providers that some fallback needs are tracked, so that the others split no render context. */
  private readonly needed = new Set<string>();
  private readonly known = new Map<Boundary, Map<string, Leak>>();
  private boundariesSeen = 0;

  constructor(graph: GraphBuilder) {
    this.graph = graph;
  }

  /** Takes in the boundaries that were added to the graph since the last call. */
  update(): void {
    const { boundaries, needs } = this.graph;
    for (const boundary of boundaries.slice(this.boundariesSeen))
      for (const { key } of this.graph.attempt(boundary.name, boundary.at, [], () =>
        needs.ofFallback(boundary),
      ))
        this.needed.add(key);
    this.boundariesSeen = boundaries.length;
  }

  providedInside(node: RenderNode, provided: string): string {
    return this.needed.size === 0 ? provided : this.adding(this.graph.needs.providedBy(node), provided);
  }

  /** The keys are kept as one sorted text, so that equal sets make equal render contexts. */
  adding(keys: string[] | undefined, provided: string): string {
    if (!keys?.length) return provided;
    const added = keys.filter((key) => this.needed.has(key));
    return added.length === 0
      ? provided
      : [...new Set([...provided.split('\n'), ...added])].sort().join('\n');
  }

  at(
    boundary: Boundary,
    context: Pick<RenderContext, 'provided' | 'unreached'>,
    holdsWholeApp = false,
  ): Leak | undefined {
    const own = boundary.handling.failure;
    const unmet = own?.isSure ? [] : this.unmetNeeds(boundary, context);
    const failure = unmet.find(({ isSure }) => isSure) ?? own ?? unmet[0];
    if (!failure) return undefined;
    const leaks = this.known.get(boundary) ?? new Map<string, Leak>();
    const key = `${holdsWholeApp} ${failure.cause}`;
    const leak = leaks.get(key) ?? { ...failure, boundary, holdsWholeApp };
    this.known.set(boundary, leaks.set(key, leak));
    return leak;
  }

  private unmetNeeds(
    boundary: Boundary,
    { provided, unreached }: Pick<RenderContext, 'provided' | 'unreached'>,
  ): Failure[] {
    const above = provided.split('\n');
    return this.graph.needs
      .ofFallback(boundary)
      .flatMap(({ key, name, isKnown, isAlways, at }): Failure[] => {
        const isElsewhere = this.graph.provided.has(key);
        if (above.includes(key) || (!isKnown && !(isElsewhere && isAlways))) return [];
        // A provider that was seen nowhere may stand above all that was seen.
        return isKnown && isAlways && isElsewhere && !unreached
          ? [{ isSure: true, cause: `shows a fallback that needs ${name}, and there is none above it`, at }]
          : [
              {
                isSure: false,
                cause: `shows a fallback that may need ${name}, and none was seen above it`,
                at,
              },
            ];
      });
  }
}
