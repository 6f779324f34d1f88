/** Repeats the app's own code in another place, where each name in it has to mean the same thing. */
import type { Node } from '@babel/types';
import { entryAt } from '../../analysis/facts/by-site.ts';
import {
  contains,
  type Binding,
  type ElementExpr,
  type Expr,
  type Site,
} from '../../analysis/facts/facts.ts';
import { isMadeFrom } from '../../analysis/facts/search.ts';
import type { Module, Program } from '../../analysis/values/program.ts';
import type { CopiedCode, CopiedTag, Reference } from '../../edits/edit.ts';
import { isLabel, keyName } from '../../source/syntax.ts';
import { walk } from '../../source/walk.ts';
import { isInside } from '../../text/paths.ts';
import type { Trees } from './trees.ts';

/** These belong to the one place where the boundary stands. */
const LEFT_BEHIND = ['key', 'ref', 'children'];
const TYPED_FILE = /\.[cm]?tsx?$/;

export class Copier {
  private readonly program: Program;
  private readonly specifier: (file: string, importer: string) => string;
  private readonly trees: Trees;
  private readonly loadedFirst = new Map<string, Set<string>>();

  constructor(trees: Trees, specifier: (file: string, importer: string) => string) {
    this.trees = trees;
    this.program = trees.program;
    this.specifier = specifier;
  }

  /** `from` is the value of a property, or a declaration at the top of its file. */
  expression(from: Site, to: Site): CopiedCode | undefined {
    const module = this.program.module(from.file);
    if (!module) return undefined;
    const written = entryAt(from, module.facts);
    const node = written && this.trees.nodeAt(from);
    if (node) return this.code(node, written.value, module, to);
    const declared = [...module.facts.bindings.values()].find(({ values }) =>
      values.some(({ value }) => 'at' in value && value.at === from),
    );
    const reference = declared && this.reference(declared.name, module, to);
    return reference && [reference];
  }

  /** Returns undefined if a prop cannot come along. `optional` names the one that may then be left out. */
  tag({ at, type, props }: ElementExpr, to: Site, optional?: string): CopiedTag | undefined {
    const module = this.program.module(at.file);
    const node = this.trees.nodeAt(at);
    if (!module || node?.type !== 'JSXElement') return undefined;
    const name = this.code(node.openingElement.name, type, module, to);
    const attributes = node.openingElement.attributes.flatMap((attribute, index) => {
      const key = attribute.type === 'JSXAttribute' ? keyName(attribute.name) : undefined;
      if (LEFT_BEHIND.includes(key ?? '')) return [];
      const code = this.code(attribute, props.entries[index]!.value, module, to);
      return code || key === undefined || key !== optional ? [code] : [];
    });
    return name && attributes.every((code) => code !== undefined) ? { name, attributes } : undefined;
  }

  private code(root: Node, expr: Expr, module: Module, to: Site): CopiedCode | undefined {
    const { file } = module.facts;
    const range = { file, start: root.start!, end: root.end!, line: 0 };
    const bindings = new Set<Binding>();
    const isOwn = ({ owner }: Binding): boolean => owner !== undefined && contains(range, owner.at);
    isMadeFrom(expr, (part) => Boolean(part.kind === 'name' && part.binding && !bindings.add(part.binding)));
    const inner = new Set([...bindings].filter(isOwn).map(({ name }) => name));
    if ([...bindings].some((binding) => (binding.owner ? !isOwn(binding) : inner.has(binding.name))))
      return undefined;

    const text = this.program.text(file);
    const margin = /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', range.start) + 1))![0];
    const hasTemplate = text.slice(range.start, range.end).includes('`');
    const between = (start: number, end: number): string =>
      hasTemplate ? text.slice(start, end) : text.slice(start, end).replaceAll(`\n${margin}`, '\n');
    const names: [Node, Reference | undefined, label: string][] = [];
    let fits = true;
    walk(root, (node, parent) => {
      if (node.type.startsWith('TS')) fits &&= TYPED_FILE.test(to.file);
      if (node.type === 'JSXElement' || node.type === 'JSXFragment') fits &&= this.holdsJsx(to.file);
      if ((node.type !== 'Identifier' && node.type !== 'JSXIdentifier') || isLabel(node, parent)) return;
      if (inner.has(node.name) || !this.trees.declarationOf(node.name, file)) return;
      const reference = this.reference(node.name, module, to);
      // An import may get another name there, which a shorthand property would take for its key.
      const isShorthand =
        parent?.type === 'ObjectProperty' && parent.shorthand && reference && 'use' in reference;
      names.push([node, reference, isShorthand ? `${node.name}: ` : '']);
    });

    const code: CopiedCode = [];
    let done = range.start;
    for (const [node, reference, label] of names.sort(([a], [b]) => a.start! - b.start!)) {
      if (!reference) return undefined;
      code.push(between(done, node.start!) + label, reference);
      done = node.start! + (node as { name: string }).name.length;
    }
    return fits ? [...code, between(done, range.end)] : undefined;
  }

  private reference(name: string, { facts }: Module, to: Site): Reference | undefined {
    const declaration = this.trees.declarationOf(name, facts.file);
    if (!declaration) return undefined;
    if (to.file === facts.file) {
      const isHoisted =
        declaration.type === 'ImportDeclaration' || declaration.type === 'FunctionDeclaration';
      return isHoisted || declaration.end! <= to.start || this.runsLater(to) ? { name } : undefined;
    }
    if (!isInside(this.program.project.root, facts.file)) return undefined;
    if (declaration.type !== 'ImportDeclaration') {
      const binding = facts.bindings.get(name);
      const [exported] =
        [...facts.exports].find(([, { value }]) => value.kind === 'name' && value.binding === binding) ?? [];
      return exported && binding?.values.length === 1 && !this.loadsFirst(facts.file, to.file)
        ? { use: { from: this.specifier(facts.file, to.file), name: exported, as: name } }
        : undefined;
    }

    const written = declaration.source.value;
    const specifier = declaration.specifiers.find(({ local }) => local.name === name)!;
    const imported =
      specifier.type === 'ImportSpecifier'
        ? keyName(specifier.imported)!
        : specifier.type === 'ImportDefaultSpecifier'
          ? 'default'
          : '*';
    const typeOnly =
      declaration.importKind === 'type' || ('importKind' in specifier && specifier.importKind === 'type');
    const found = this.program.resolve(written, facts.file);
    if (found.kind === 'source' && found.file === to.file) {
      const exported = this.program.module(to.file)?.facts.exports.get(imported)?.value;
      return exported?.kind === 'name'
        ? this.reference(exported.name, this.program.module(to.file)!, to)
        : undefined;
    }
    if (found.kind === 'source' && !typeOnly && this.loadsFirst(found.file, to.file)) return undefined;
    const from = !written.startsWith('.')
      ? written
      : found.kind === 'source'
        ? this.specifier(found.file, to.file)
        : undefined;
    return from === undefined ? undefined : { use: { from, name: imported, as: name, typeOnly } };
  }

  /** Whether importing `file` loads `other`. An import back would close a circle, and change the order of loading. */
  private loadsFirst(file: string, other: string): boolean {
    let loaded = this.loadedFirst.get(file);
    if (!loaded) {
      this.loadedFirst.set(file, (loaded = new Set([file])));
      for (const path of loaded)
        for (const imported of this.program.staticImportsOf(path)) loaded.add(imported);
    }
    return loaded.has(other);
  }

  private runsLater(site: Site): boolean {
    const { elements, objects } = this.program.module(site.file)!.facts;
    const owner = [...elements, ...objects].find(({ at }) => contains(at, site))?.owner;
    return owner !== undefined && !owner.iterates;
  }

  private holdsJsx(file: string): boolean {
    return file.endsWith('x') || Boolean(this.program.module(file)?.facts.elements.length);
  }
}
