/** What a build of the package offers to its users, as lists of lines that a later build must still hold. */
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';

/** Deep enough to reach every field of a report, and it ends the types that hold themselves. */
const MAX_FIELD_DEPTH = 4;

export async function surfaceOf(root) {
  const transforms = readdirSync(join(root, 'dist/transforms')).filter((file) => file.endsWith('.js'));
  const entryPoints = ['src/index', ...transforms.map((file) => `transforms/${file.slice(0, -3)}`)];
  const { bin, exports, types } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  return {
    manifest: Object.entries({ ...bin, ...exports, types }).map((entry) => JSON.stringify(entry)),
    flags: flagsOf(root),
    exports: Object.keys(await import(pathToFileURL(join(root, 'dist/src/index.js')).href)),
    transforms,
    types: typesOf(root, entryPoints),
  };
}

function flagsOf(root) {
  const help = (...command) =>
    execFileSync(process.execPath, [join(root, 'bin/boundary.js'), ...command, '--help'], {
      encoding: 'utf8',
    }).split('Examples:')[0];
  const commands = [
    ...help()
      .split('Commands:')[1]
      .matchAll(/^ {2}(?!help)([a-z]+)/gm),
  ];
  return [[], ...commands.map(([, name]) => [name])].flatMap((command) =>
    [...help(...command).matchAll(/^ {2}(-[^]*?)(?=^ {2}-|^$|(?![^]))/gm)].flatMap(([, option]) => {
      const [flags] = option.split(/\s{2,}/);
      const names = flags.match(/-[\w-]+(?: [<[])?/g).map((name) => name.replace(/ [<[]/, ' <value>'));
      const choices = /\(choices:([^]*?)(?:default:|\))/.exec(option)?.[1].match(/\w+/g) ?? [];
      return [...names, ...choices.map((choice) => `${names[0]} ${choice}`)].map((line) =>
        ['boundary', ...command, line].join(' '),
      );
    }),
  );
}

function typesOf(root, entryPoints) {
  const files = entryPoints.map((name) => join(root, 'dist', `${name}.d.ts`));
  const program = ts.createProgram(files, { strict: true, module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();

  function fieldsOf(type, path, depth) {
    if (type.isUnion()) return type.types.flatMap((option) => fieldsOf(option, path, depth));
    if (checker.isArrayType(type)) return fieldsOf(checker.getTypeArguments(type)[0], `${path}[]`, depth);
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)))
      return [`${path}: ${checker.typeToString(type)}`];
    if (type.getCallSignatures().length > 0) return [`${path}: function`];
    if (depth === MAX_FIELD_DEPTH) return [];
    return type
      .getProperties()
      .flatMap((field) => fieldsOf(checker.getTypeOfSymbol(field), `${path}.${field.name}`, depth + 1));
  }

  const lines = files.flatMap((file, index) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).flatMap((name) => {
      const symbol = name.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(name) : name;
      const isType = symbol.flags & ts.SymbolFlags.Type;
      const type = isType ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol);
      return fieldsOf(type, `${entryPoints[index]} ${name.name}`, 0);
    }),
  );
  return [...new Set(lines)].sort();
}
