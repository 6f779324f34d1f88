import type { NewFile } from '../analysis/remedy.ts';
import { exportedCall, importDeclaration, reExport, stringLiteral } from '../edits/code.ts';
import type { Style } from '../source/style.ts';
import { readTemplate } from './templates.ts';

const TEMPLATE_STYLE: Style = { quote: "'", semicolon: ';', indent: '  ', lineEnd: '\n', spacedBraces: true };
const IMPORT_OF_KIT = /^import .* from '[./]+kit';\n/m;

/** Returns a framework's special file as a template would hold it, before it is fitted to the project. */
export function sourceOf(wanted: NewFile): string {
  if ('defaultExport' in wanted) {
    const { from, name } = wanted.defaultExport;
    const directive = wanted.isClientModule ? "'use client';\n\n" : '';
    const sheets = (wanted.styleSheets ?? [])
      .map((sheet) => `import ${stringLiteral(sheet, TEMPLATE_STYLE)};\n`)
      .join('');
    return `${directive}${sheets && `${sheets}\n`}${reExport(from, name, 'default', TEMPLATE_STYLE)}\n`;
  }
  if ('enhancer' in wanted) return enhancedModule(wanted);
  if ('reExports' in wanted)
    return wanted.reExports
      .map(({ from, name }) => `${reExport(from, name, name, TEMPLATE_STYLE)}\n`)
      .join('');
  const parts = Object.entries(wanted.parts).map(([local, request]) => ({ ...request, local }));
  const lines = [...new Set(parts.map(({ from }) => from))].map((from) => {
    const specifiers = parts.filter((part) => part.from === from);
    return `${importDeclaration(from, specifiers, TEMPLATE_STYLE)}\n`;
  });
  return readTemplate(wanted.template, new Set()).replace(IMPORT_OF_KIT, () => lines.join(''));
}

function enhancedModule({ component, enhancer, label }: Extract<NewFile, { enhancer: unknown }>): string {
  const local = `Unguarded${label}`;
  return [
    importDeclaration(enhancer.from, [{ name: enhancer.name, local: enhancer.name }], TEMPLATE_STYLE),
    importDeclaration(component.from, [{ name: component.name, local }], TEMPLATE_STYLE),
    '',
    exportedCall(label, enhancer.name, local, TEMPLATE_STYLE, label),
    '',
  ].join('\n');
}
