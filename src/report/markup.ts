/** Builds HTML in which the user's text stays text. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../project/this-package.ts';
import { inertText } from './inert-text.ts';

/** Markup that is safe to insert as it is. Anything else that goes into `markup` is escaped. */
export class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

type Content = string | number | Markup | undefined | false | Content[];

export function markup(strings: TemplateStringsArray, ...values: Content[]): Markup {
  const render = (value: Content): string => {
    if (Array.isArray(value)) return value.map(render).join('');
    return value instanceof Markup
      ? value.text
      : inertText(String(value === false ? '' : (value ?? ''))).replace(
          /[&<>"']/g,
          (character) => `&#${character.charCodeAt(0)};`,
        );
  };
  return new Markup(strings.reduce((text, part, index) => text + render(values[index - 1]) + part));
}

export const asset = (name: string): Markup =>
  new Markup(readFileSync(join(PACKAGE_ROOT, 'templates', 'report', name), 'utf8'));

interface Page {
  title: Content;
  /** What it may use besides its own styles, as a directive of a content security policy. */
  allows: "script-src 'unsafe-inline'" | 'img-src data:';
  styles?: Markup;
  body: Markup;
}

/** Returns one HTML file that needs no network. */
export function htmlPage({ title, allows, styles, body }: Page): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; ${new Markup(allows)}">
<title>${title}</title>
<style>${asset('report.css')}${styles}</style>
</head>
<body>
${body}
</body>
</html>
`.text;
}
