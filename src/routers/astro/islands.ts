/** Reads which components an Astro or MDX file hydrates. Only its imports are code that a parser takes. */
import type { Site } from '../../analysis/facts/facts.ts';
import { treeOf, writtenName } from '../../source/tree.ts';

export interface IslandUse {
  /** The tag as written. */
  tag: string;
  at: Site;
  /** The framework that `client:only` names. */
  only: string | undefined;
  /** Undefined where the tag is no plain import. */
  imported: { specifier: string; name: string; at: Site } | undefined;
}

const IMPORT = /(?:^|(?<=;))[ \t]*(import\s+(?:[\w$\s,*]|\{[^}]*\})+?from\s*(['"])[^'"\n]+\2;?)/gm;
const FRONTMATTER = /^\s*---[^]*?\n---/;
const HIDDEN = /<!--[^]*?-->|\{\s*\/\*[^]*?\*\/\s*\}|<(script|style)\b(?![^<]*\/>)[^]*?<\/\1>/g;
const MARKDOWN_CODE = /^(```|~~~)[^]*?^\1|`[^`\n]*`/gm;
const DIRECTIVE = /\sclient:\w+(?:=\{?['"](\w[\w-]*))?/;

export function islandsIn(file: string, source: string): IslandUse[] {
  const isMdx = file.endsWith('.mdx');
  const script = isMdx
    ? blank(source, MARKDOWN_CODE)
    : blank(FRONTMATTER.exec(source)?.[0] ?? '', /^[ \t]*\/\*[^]*?\*\//gm);
  const markup = blank(blank(isMdx ? script : source, FRONTMATTER), HIDDEN);
  const siteOf = (start: number, end: number): Site => ({
    file,
    start,
    end,
    line: source.slice(0, start).split('\n').length,
  });
  const imports = importsIn(script, siteOf);
  return [...markup.matchAll(/<([A-Z][\w$.]*)/g)].flatMap(({ index, 1: tag = '' }) => {
    const end = endOfTag(markup, index);
    const directive = DIRECTIVE.exec(markup.slice(index, end));
    if (!directive) return [];
    const only = directive[0].includes(':only') ? directive[1] : undefined;
    return [{ tag, at: siteOf(index, end), only, imported: imports.get(tag) }];
  });
}

/** Offsets and lines stay as they are. */
function blank(text: string, pattern: RegExp): string {
  return text.replace(pattern, (hidden) => hidden.replace(/[^\n]/g, ' '));
}

function importsIn(
  script: string,
  siteOf: (start: number, end: number) => Site,
): Map<string, IslandUse['imported']> {
  const imports = new Map<string, IslandUse['imported']>();
  for (const { index, 0: line, 1: written = '' } of script.matchAll(IMPORT)) {
    const end = index + line.length;
    const [declaration] = treeOf(written, 'import.ts').program.body;
    if (declaration?.type !== 'ImportDeclaration') continue;
    for (const specifier of declaration.specifiers) {
      if (specifier.type === 'ImportNamespaceSpecifier') continue;
      const name = specifier.type === 'ImportSpecifier' ? (writtenName(specifier.imported) ?? '') : 'default';
      imports.set(specifier.local.name, {
        specifier: declaration.source.value,
        name,
        at: siteOf(end - written.length, end),
      });
    }
  }
  return imports;
}

/** An attribute may hold a `>`, in quotes or in braces. */
function endOfTag(markup: string, start: number): number {
  let depth = 0;
  let quote = '';
  for (let index = start; index < markup.length; index++) {
    const character = markup.charAt(index);
    if (quote) quote = character === quote ? '' : quote;
    else if (character === '{' || character === '}') depth += character === '{' ? 1 : -1;
    else if (depth === 0 && `'"\``.includes(character)) quote = character;
    else if (depth === 0 && character === '>') return index + 1;
  }
  return markup.length;
}
