// The yardstick P: one process that reads every non-test source file and parses it once, on one thread.
import { readFileSync } from 'node:fs';
import { parse } from '@babel/parser';
import { globSync } from 'tinyglobby';

const ignore = ['**/node_modules/**', '**/*.{test,spec,d}.*', '**/__{tests,mocks}__/**', '{dist,build}/**'];
const files = globSync('**/*.{js,jsx,ts,tsx}', { cwd: process.argv[2], absolute: true, ignore });
for (const file of files) {
  const plugins = file.endsWith('.ts')
    ? ['typescript']
    : ['jsx', file.endsWith('.tsx') ? 'typescript' : 'flow'];
  parse(readFileSync(file, 'utf8'), {
    sourceType: 'module',
    errorRecovery: true,
    plugins: [...plugins, 'decorators-legacy'],
  });
}
console.log(files.length);
