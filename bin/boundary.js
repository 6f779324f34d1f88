#!/usr/bin/env node
import { main } from '../dist/src/cli/main.js';

await main(process.argv);
// All output has been written by then. Left to itself, Node would take a large heap apart page by page.
process.once('beforeExit', () => process.exit());
