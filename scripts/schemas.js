// Writes schema/config.json from the schema that validates the config. A test checks that the two agree.
import { writeFileSync } from 'node:fs';
import { toJsonSchema } from '@valibot/to-json-schema';
import { importSource } from './bundle.js';

const { configSchema } = await importSource('src/project/config.ts');
const schema = { title: 'boundary.config.json', ...toJsonSchema(configSchema) };
writeFileSync(new URL('../schema/config.json', import.meta.url), `${JSON.stringify(schema, null, 2)}\n`);
