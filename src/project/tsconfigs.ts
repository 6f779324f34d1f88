/** Reads tsconfigs as TypeScript does. oxc is stricter, and drops the aliases of one that it cannot read in silence. */
import { realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { readText } from '../source/decode.ts';
import { causeOf } from '../text/errors.ts';
import { packageOf } from '../text/paths.ts';
import { readJson } from './json.ts';
import { isFile } from './lenient-lookup.ts';
import { installedFolder } from './packages.ts';
import type { WorkspacePackage } from './workspaces.ts';

/** A setting's value, with the folder of the file that sets it. */
export interface Setting<T> {
  value: T;
  folder: string;
}

interface Settings {
  baseUrl?: Setting<string>;
  paths?: Setting<Record<string, unknown>>;
  files?: Setting<string[]>;
  include?: Setting<string[]>;
  exclude?: Setting<string[]>;
}

/** A part of a config that could not be read. */
interface Gap {
  file: string;
  /** Follows the file's name in a sentence. */
  problem: string;
  /** Set where the file itself is at fault, and not one that is yet to be installed or generated. */
  error?: string;
}

/** One config, with all that it inherits. */
export interface TsConfig {
  file: string;
  settings: Settings;
  references: TsConfig[];
  /** Its own gaps, and those of each config that it leads to. */
  gaps: Gap[];
  /** Set where oxc would miss some of it without saying so. */
  isOdd: boolean;
}

const NAMES = ['tsconfig.json', 'jsconfig.json'];
const LONE_RETURN_OR_BACKSLASH = /\r(?!\n)|\\\\/;

export class TsConfigs {
  private readonly members: WorkspacePackage[];
  private readonly byFile = new Map<string, TsConfig>();
  private readonly byFolder = new Map<string, TsConfig[]>();

  constructor(members: WorkspacePackage[] = []) {
    this.members = members;
  }

  in(folder: string): TsConfig[] {
    return NAMES.map((name) => join(folder, name))
      .filter(isFile)
      .map((file) => this.read(file));
  }

  /** The configs in a folder and above it, nearest first. */
  above(folder: string): TsConfig[] {
    let configs = this.byFolder.get(folder);
    if (!configs) {
      configs = [...this.in(folder), ...(dirname(folder) === folder ? [] : this.above(dirname(folder)))];
      this.byFolder.set(folder, configs);
    }
    return configs;
  }

  private read(file: string): TsConfig {
    let config = this.byFile.get(file);
    if (config) return config;
    // It is stored before it is filled in, which ends a cycle of configs.
    this.byFile.set(file, (config = { file, settings: {}, references: [], gaps: [], isOdd: false }));
    try {
      this.fill(config, fieldsOf(readJson(file, 'it', { mayBeEmpty: true })));
    } catch (error) {
      config.gaps.push({ file, problem: 'could not be read', error: causeOf(error) });
    }
    return config;
  }

  private fill(config: TsConfig, json: Record<string, unknown>): void {
    const { file, settings, gaps } = config;
    const folder = dirname(file);
    const { text, encoding } = readText(file);
    config.isOdd = encoding.name !== 'utf8' || LONE_RETURN_OR_BACKSLASH.test(text);
    const follow = (path: string): TsConfig => {
      const linked = this.read(path);
      config.isOdd ||= linked.isOdd;
      gaps.push(...linked.gaps.filter((gap) => !gaps.includes(gap)));
      return linked;
    };

    for (const name of stringsOf(json['extends'])) {
      const isPath = name.startsWith('.') || isAbsolute(name);
      const onDisk = isPath
        ? configAt(resolve(folder, name))
        : inPackage(installedFolder(folder, packageOf(name)), name);
      const member = this.members.find(({ manifest }) => manifest.name === packageOf(name));
      const base = onDisk ?? inPackage(member?.folder, name);
      // oxc finds a package of the workspace only once it is installed.
      config.isOdd ||= base !== onDisk;
      if (base) Object.assign(settings, follow(base).settings);
      else if (isPath || !installedFolder(folder, packageOf(name)))
        gaps.push({
          file,
          problem: `extends "${name}", which ${isPath ? 'does not exist' : 'is not installed'}`,
        });
    }

    const { baseUrl, paths } = fieldsOf(json['compilerOptions']);
    if (typeof baseUrl === 'string') settings.baseUrl = { value: stringsOf(baseUrl)[0]!, folder };
    if (paths) settings.paths = { value: fieldsOf(paths), folder };
    for (const key of ['files', 'include', 'exclude'] as const)
      if (json[key]) settings[key] = { value: stringsOf(json[key]), folder };

    config.references = [json['references']]
      .flat()
      .flatMap((reference) => stringsOf(fieldsOf(reference)['path']))
      .flatMap((path) => configAt(resolve(folder, path)) ?? [])
      .map(follow);
  }
}

/** The paths in a setting that holds one or several, with forward slashes. */
export function stringsOf(value: unknown): string[] {
  return [value].flat().flatMap((item) => (typeof item === 'string' ? [item.replaceAll('\\', '/')] : []));
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {};
}

function configAt(path: string): string | undefined {
  return [path, `${path}.json`, join(path, 'tsconfig.json')].find(isFile);
}

function inPackage(folder: string | undefined, specifier: string): string | undefined {
  const file = folder && configAt(join(folder, specifier.slice(packageOf(specifier).length)));
  return file && realpathSync(file);
}
