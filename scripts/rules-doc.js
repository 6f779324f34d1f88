// Writes each rule's words and examples into docs/rules.md. A test checks that the two agree.
import { readFileSync, writeFileSync } from 'node:fs';
import { RULES } from '../dist/src/commands/audit/rules/index.js';
import { withRules } from './rules-page.js';

const page = new URL('../docs/rules.md', import.meta.url);
writeFileSync(page, withRules(readFileSync(page, 'utf8'), RULES));
