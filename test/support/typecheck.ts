import { relative } from 'node:path';
import ts from 'typescript';

const STRICTEST = {
  strict: true,
  verbatimModuleSyntax: true,
  noImplicitOverride: true,
  erasableSyntaxOnly: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noImplicitReturns: true,
  noUncheckedIndexedAccess: true,
  skipLibCheck: true,
  noEmit: true,
  allowImportingTsExtensions: true,
  target: 'es2022',
  module: 'esnext',
  moduleResolution: 'bundler',
  jsx: 'react-jsx',
  types: [],
};

// Library declarations are the slow part, and the same for every app of a stack.
const parsedLibraries = new Map();

/** Type errors in an app's TypeScript files, checked against its stack's real packages. */
export function typeErrors(app, overrides = {}, only = /\.tsx?$/) {
  const { options } = ts.convertCompilerOptionsFromJson({ ...STRICTEST, ...overrides }, app.root);
  const host = ts.createCompilerHost(options);
  const parse = host.getSourceFile;
  host.getCurrentDirectory = () => app.root;
  host.getSourceFile = (file, ...rest) => {
    if (!file.includes('/node_modules/') || file.startsWith(app.root)) return parse(file, ...rest);
    if (!parsedLibraries.has(file)) parsedLibraries.set(file, parse(file, ...rest));
    return parsedLibraries.get(file);
  };
  const files = Object.keys(app.snapshot())
    .filter((file) => only.test(file))
    .map(app.path);
  return ts
    .getPreEmitDiagnostics(ts.createProgram(files, options, host))
    .map(
      ({ file, messageText }) =>
        `${file ? relative(app.root, file.fileName) : ''}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    );
}
