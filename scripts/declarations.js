import { readFileSync, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import ts from 'typescript';

/** Deletes each declaration file that no public entry point leads to. A user's compiler could never read it. */
export function dropPrivateDeclarations(root) {
  const inRoot = (pattern) => globSync(pattern, { cwd: root }).map((file) => join(root, file));
  const { types, imports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const reached = new Set([
    ...[types, ...Object.values(imports).map((entry) => entry.types)].map((file) => join(root, file)),
    ...inRoot('dist/transforms/*.d.ts'),
  ]);
  for (const file of reached)
    for (const { fileName } of ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles)
      if (fileName.startsWith('.'))
        reached.add(resolve(dirname(file), fileName.replace(/\.[jt]s$/, '.d.ts')));
  for (const file of inRoot('dist/**/*.d.ts')) if (!reached.has(file)) rmSync(file);
}
