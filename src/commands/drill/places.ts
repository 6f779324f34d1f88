/** Traces a place in a script that the browser ran back to the app's own source file. */
import { FlattenMap, LEAST_UPPER_BOUND, originalPositionFor, type TraceMap } from '@jridgewell/trace-mapping';
import type { Project } from '../../project/project.ts';
import { relativePath } from '../../text/paths.ts';
import type { RawPlace } from './in-page/fibers.ts';

export interface Script {
  url: string;
  hash: string;
  sourceMapURL?: string;
}

/** A source map may be missing, or give only lines. Lines and columns count from 1. */
export interface Place {
  file: string;
  line?: number;
  column?: number;
}

/** `elsewhere` is outside the app's own files, as in a package. `untraced` is in a bundle that has no source map. */
export type Traced = Place | 'elsewhere' | 'untraced';

export class Places {
  private readonly byPath: Map<string, string>;
  private readonly files = new Map<string, string | undefined>();
  private readonly maps = new Map<string, Promise<TraceMap | undefined>>();
  private readonly download: (url: URL) => Promise<string | undefined>;

  constructor({ files, root }: Project, download: Places['download']) {
    // A file of a workspace's package is served under a path that ends as its own does.
    this.byPath = new Map(files.map((file) => [relativePath(root, file).replace(/^(?:\.\.\/)+/, ''), file]));
    this.download = download;
  }

  async trace({ isSource, path, line, column }: RawPlace, script: Script | undefined): Promise<Traced> {
    if (path.includes('node_modules')) return 'elsewhere';
    const map = isSource ? undefined : await this.mapOf(script);
    if (!map) {
      const file = this.fileOf(path);
      return file ? { file, ...(isSource ? { line, column } : {}) } : isSource ? 'elsewhere' : 'untraced';
    }
    const at = { line, column: (column ?? 1) - 1 };
    const found = [
      originalPositionFor(map, at),
      originalPositionFor(map, { ...at, bias: LEAST_UPPER_BOUND }),
    ].find((position) => position.source !== null);
    if (!found || found.source === null)
      return this.fileOf(path) ? { file: this.fileOf(path)! } : 'elsewhere';
    const file = this.fileOf(found.source);
    return file ? { file, line: found.line, column: found.column + 1 } : 'elsewhere';
  }

  private mapOf(script: Script | undefined): Promise<TraceMap | undefined> | undefined {
    if (!script?.sourceMapURL) return undefined;
    const key = script.hash + script.url.split('?')[0];
    if (!this.maps.has(key)) this.maps.set(key, this.read(script.sourceMapURL, script.url));
    return this.maps.get(key);
  }

  private async read(address: string, scriptUrl: string): Promise<TraceMap | undefined> {
    try {
      const isInline = address.startsWith('data:');
      const url = isInline
        ? scriptUrl
        : new URL(address, /^https?:/.test(address) ? undefined : scriptUrl).href;
      const text = isInline ? await (await fetch(address)).text() : await this.download(new URL(url));
      return text === undefined ? undefined : new FlattenMap(text, /^https?:/.test(url) ? url : undefined);
    } catch {
      // A map that cannot be read is as good as none.
      return undefined;
    }
  }

  /** Each server puts its own things before a file's path, so the longest path that ends the same way is taken. */
  private fileOf(source: string): string | undefined {
    if (this.files.has(source)) return this.files.get(source);
    const path = decoded(source.replace(/\?.*/, '').replace(/^https?:\/\/[^/]*/, '')).replaceAll('\\', '/');
    const parts = path.split('/').filter((part) => part !== '' && part !== '.');
    const known = parts.map((_, index) => this.byPath.get(parts.slice(index).join('/'))).find(Boolean);
    // The server's root may be a folder inside the app.
    const [only, other] = known
      ? [known]
      : [...this.byPath].filter(([own]) => own.endsWith(`/${parts.join('/')}`)).map(([, file]) => file);
    const file = parts.includes('node_modules') || other ? undefined : only;
    this.files.set(source, file);
    return file;
  }
}

function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
