// An install from a git URL is built by "prepare", the only script that npm, pnpm and Yarn 1 all run there. A tarball is
// built already, yet npm warns about that script in one. So it goes by another name while the package is being packed.
import { readFileSync, writeFileSync } from 'node:fs';

const NAMES = ['"prepare":', '"prepare:hidden-while-packing":'];
const [from, to] = process.argv[2] === 'hide' ? NAMES : NAMES.toReversed();
const manifest = new URL('../package.json', import.meta.url);
writeFileSync(manifest, readFileSync(manifest, 'utf8').replace(from, to));
