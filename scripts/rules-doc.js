// Writes each rule's words and examples into docs/rules.md. A test checks that the two agree.
import { readFileSync, writeFileSync } from 'node:fs';
import { importSource } from './bundle.js';
import { withRules } from './rules-page.js';

const { RULES } = await importSource('src/commands/audit/rules/index.ts');
const page = new URL('../docs/rules.md', import.meta.url);
writeFileSync(page, withRules(readFileSync(page, 'utf8'), RULES));
