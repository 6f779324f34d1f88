/** Asks the project's own TypeScript whether a converted file has an error that the class had not. */
import { createRequire } from 'node:module';
import { basename, dirname, join, resolve } from 'node:path';
import type TypeScript from 'typescript';
import type { Program } from '../../analysis/values/program.ts';
import { LIBRARY } from '../../project/error-boundary-library.ts';
import { installedFolder } from '../../project/packages.ts';
import { isTypeScriptFile } from '../../source/file-kinds.ts';
import { findUp, withoutExtension } from '../../text/paths.ts';

type Compiler = typeof TypeScript;

/** The callers are checked too, since the type of the props may change. Beyond this many, they add only time. */
const MAX_CALLERS = 5;

/** Returns the first new error as a sentence. Without TypeScript's API or a tsconfig, there is nothing to ask. */
export function newTypeError(
  file: string,
  text: string,
  program: Program,
  errorIsUnknown: boolean,
): string | undefined {
  const folder = isTypeScriptFile(file) ? installedFolder(dirname(file), 'typescript') : undefined;
  const configFile = findUp(dirname(file), ['tsconfig.json']);
  const ts = folder && configFile ? compilerIn(folder) : undefined;
  const config = ts && configHolding(file, configFile!, ts, new Set());
  if (!ts || !config) return undefined;

  const callers = callersOf(file, program).filter((caller) =>
    config.fileNames.some((name) => resolve(name) === caller),
  );
  const checked = [file, ...callers.slice(0, MAX_CALLERS)];
  const texts = new Map<string, string>();
  // migrate installs the library only after it has written the files.
  if (!installedFolder(dirname(file), LIBRARY))
    texts.set(join(dirname(file), `${LIBRARY}.d.ts`), libraryTypes(errorIsUnknown));
  const roots = [...checked, ...config.fileNames.filter((name) => name.endsWith('.d.ts')), ...texts.keys()];

  const options = { ...config.options, noEmit: true, incremental: false, composite: false };
  const host = ts.createCompilerHost(options);
  const read = host.getSourceFile.bind(host);
  const parsed = new Map<string, TypeScript.SourceFile | undefined>();
  host.getSourceFile = (name, version, ...rest) => {
    const own = texts.get(resolve(name));
    if (own !== undefined) return ts.createSourceFile(name, own, version);
    if (!parsed.has(name)) parsed.set(name, read(name, version, ...rest));
    return parsed.get(name);
  };
  const errorsWith = (source: string): TypeScript.Diagnostic[] => {
    texts.set(file, source);
    const compiled = ts.createProgram(roots, options, host);
    return checked
      .flatMap((name) => compiled.getSourceFile(name) ?? [])
      .flatMap((one) => [...compiled.getSyntacticDiagnostics(one), ...compiled.getSemanticDiagnostics(one)]);
  };

  const after = errorsWith(text);
  // An error's place and wording can change with the code around it, so each old one excuses one of its kind.
  const keyOf = ({ file: where, code }: TypeScript.Diagnostic): string => `${where?.fileName} ${code}`;
  const before = after.length > 0 ? errorsWith(program.text(file)).map(keyOf) : [];
  const gained = after.find(
    (error) => !before.includes(keyOf(error)) || before.splice(before.indexOf(keyOf(error)), 1).length === 0,
  );
  if (!gained) return undefined;
  const [message] = ts.flattenDiagnosticMessageText(gained.messageText, '\n').split('\n');
  const where =
    gained.file && resolve(gained.file.fileName) !== file ? ` in ${program.shown(gained.file.fileName)}` : '';
  return `TS${gained.code}${where}, ${message}`;
}

function compilerIn(folder: string): Compiler | undefined {
  try {
    const ts = createRequire(join(folder, 'package.json'))(folder) as Partial<Compiler>;
    return typeof ts.createProgram === 'function' ? (ts as Compiler) : undefined;
  } catch {
    // The native compiler has no API that can be loaded.
    return undefined;
  }
}

/** Vite's template, for one, has a tsconfig.json that only refers to others. */
function configHolding(
  file: string,
  configFile: string,
  ts: Compiler,
  seen: Set<string>,
): TypeScript.ParsedCommandLine | undefined {
  if (seen.has(configFile)) return undefined;
  seen.add(configFile);
  const config = ts.getParsedCommandLineOfConfigFile(
    configFile,
    {},
    { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => undefined },
  );
  if (config?.fileNames.some((name) => resolve(name) === file)) return config;
  const referred = (config?.projectReferences ?? []).map((reference) =>
    configHolding(file, ts.resolveProjectReferencePath(reference), ts, seen),
  );
  return referred.find(Boolean) ?? (seen.size === 1 ? config : undefined);
}

function callersOf(file: string, program: Program): string[] {
  const stem = withoutExtension(basename(file));
  const hint = stem === 'index' ? basename(dirname(file)) : stem;
  return program.project.files.filter(
    (other) =>
      other !== file && program.text(other).includes(hint) && program.staticImportsOf(other).includes(file),
  );
}

function libraryTypes(errorIsUnknown: boolean): string {
  return `declare module '${LIBRARY}' {
  import { Component, ErrorInfo, ReactNode } from 'react';
  export interface FallbackProps {
    error: ${errorIsUnknown ? 'unknown' : 'any'};
    resetErrorBoundary: (...args: unknown[]) => void;
  }
  export class ErrorBoundary extends Component<{
    children?: ReactNode;
    fallback?: ReactNode;
    fallbackRender?: (props: FallbackProps) => ReactNode;
    onError?: (error: ${errorIsUnknown ? 'unknown' : 'Error'}, info: ErrorInfo) => void;
    onReset?: (details: { reason: 'imperative-api' | 'keys' }) => void;
    resetKeys?: unknown[];
  }> {}
}`;
}
