/** Hands out the variables of the function: the user's own, and those that are made up for it. */
import type * as t from '@babel/types';
import type { Code, Name, Piece } from '../code/code.ts';
import { isWithin, type NameNode } from '../read/bindings.ts';
import type { Boundary } from '../read/boundary.ts';

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
   finally for function if implements import in instanceof interface let new null package private protected public
   return static super switch this throw true try typeof undefined var void while with yield`.split(/\s+/),
);

export interface Prop {
  key: string;
  name: Name;
  /** This is the default that the class gave it when it took `this.props` apart. */
  fallback: t.Node | undefined;
}

export class Names {
  readonly props: Prop[] = [];
  readonly latestFields: { key: string; name: Name; mark: Piece }[] = [];
  private readonly boundary: Boundary;
  private readonly keysAskedFor = new Set<string>();
  private readonly made = new Map<string, Name>();
  private readonly locals = new Map<t.Node, Name>();

  constructor(boundary: Boundary) {
    this.boundary = boundary;
  }

  /** Returns the one made-up name for a purpose. */
  for(purpose: string, ...spellings: string[]): Name {
    if (!this.made.has(purpose))
      this.made.set(purpose, {
        kind: 'name',
        spellings: (spellings.length > 0
          ? spellings
          : [purpose, ...(purpose === 'props' ? ['allProps'] : [])]
        ).filter(isIdentifier),
      });
    return this.made.get(purpose)!;
  }

  /** The class may read a key that it never sets. */
  stateKeys(): string[] {
    return [...this.keysAskedFor];
  }

  state(key: string): Name {
    this.keysAskedFor.add(key);
    return this.for(`state ${key}`, key, `current${capitalised(key)}`, 'value');
  }

  setter(key: string): Name {
    return this.for(`setter ${key}`, `set${capitalised(key)}`, `update${capitalised(key)}`, 'setValue');
  }

  /** This holds, inside `onError`, what the crash has just made of a key. */
  caught(key: string): Name {
    return this.for(`caught ${key}`, key, `new${capitalised(key)}`, 'value');
  }

  member(key: string): Name {
    const plain = key.startsWith('#') ? key.slice(1) : key;
    const other = this.boundary.parts.methods.has(key) ? `handle${capitalised(plain)}` : `${plain}Ref`;
    return this.for(`member ${key}`, plain, other, 'member');
  }

  /** A prop has one name, so that a test of it narrows every use. A tag needs that name to start with a capital. */
  prop(key: string, spelling = key, fallback?: t.Node): Name {
    const spellings = [spelling, `${spelling}Prop`].filter(isIdentifier);
    const known = this.props.find((prop) => prop.key === key && prop.fallback === fallback)?.name;
    if (known && spelling === capitalised(spelling)) known.spellings = spellings;
    if (known) return known;
    const name: Name = { kind: 'name', spellings };
    this.props.push({ key, name, fallback });
    return name;
  }

  /** Returns the code for the field under which the `latest` ref holds a variable. */
  latest(key: string, name: Name): Code {
    let field = this.latestFields.find((candidate) => candidate.name === name);
    if (!field) {
      const isFree = isIdentifier(key) && this.latestFields.every((other) => other.key !== key);
      field = { key: isFree ? key : `value${this.latestFields.length}`, name, mark: { kind: 'mark' } };
      this.latestFields.push(field);
    }
    return [field.mark, field.key];
  }

  of(node: NameNode): Name {
    const { bindings, parts } = this.boundary;
    const declaration = bindings.declarationOf(node);
    const member = parts.node.body.body.find((candidate) => isWithin(node, candidate));
    if (!declaration || !member || !isWithin(declaration, member))
      return { kind: 'name', spellings: [node.name], written: { member, level: 'outer' } };
    if (!this.locals.has(declaration)) {
      const above = bindings.ancestorsOf(declaration);
      const inside = above
        .slice(0, above.indexOf(member))
        .filter((part) => !('id' in part && part.id === declaration));
      const depth = inside.filter(({ type }) => type === 'BlockStatement').length;
      const level =
        depth <= 1 && bindings.functionOf(bindings.functionOf(declaration) ?? member) === undefined
          ? 'top'
          : 'inner';
      this.locals.set(declaration, { kind: 'name', spellings: [node.name], written: { member, level } });
    }
    return this.locals.get(declaration)!;
  }

  /** Notes that these statements now stand in the block around the one that held them. */
  lift(statements: t.Statement[]): void {
    const declarations = statements.filter(({ type }) => type.endsWith('Declaration'));
    for (const declaration of declarations.flatMap((statement) =>
      this.boundary.bindings.declaredIn(statement),
    ))
      Object.assign(this.of(declaration).written!, { level: 'top', isLifted: true });
  }
}

export function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

export function isIdentifier(word: string): boolean {
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(word) && !RESERVED.has(word);
}
