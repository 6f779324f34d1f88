/** Gives each name a spelling under which it hides no other, and no other hides it. */
import type { Code, Name } from './code.ts';

export function spell(code: Code): Map<Name, string> {
  const scopes: Set<Name>[] = [];
  const namesIn = (part: Code): Name[] => {
    if (typeof part === 'string') return [];
    if (Array.isArray(part)) return part.flatMap(namesIn);
    if (part.kind === 'name') return [part];
    const names = 'code' in part ? namesIn(part.code) : [];
    if (part.kind !== 'scope') return names;
    scopes.push(new Set(names));
    // The code around a function sees only the names that it takes from outside.
    return names.filter((name) => !part.own.includes(name) && (name.written?.level ?? 'outer') === 'outer');
  };
  namesIn({ kind: 'scope', own: [], code });

  const spelled = new Map<Name, string>();
  const all = [...new Set(scopes.toReversed().flatMap((scope) => [...scope]))];
  for (const name of all.sort((a, b) => rankOf(a) - rankOf(b))) {
    const rivals = scopes.flatMap((scope) => (scope.has(name) ? [...scope] : []));
    const taken = new Set(rivals.filter((other) => mayClash(name, other)).map((other) => spelled.get(other)));
    let spelling = name.spellings.find((candidate) => !taken.has(candidate));
    for (let suffix = 2; spelling === undefined || taken.has(spelling); suffix++)
      spelling = `${name.spellings[0]}${suffix}`;
    spelled.set(name, spelling);
  }
  return spelled;
}

/** A name from outside cannot change, and the user's own change only after those that were made up here. */
function rankOf({ written }: Name): number {
  if (!written) return 4;
  return written.isLifted ? 3 : ['outer', 'inner', 'top'].indexOf(written.level);
}

function mayClash({ written: a }: Name, { written: b }: Name): boolean {
  if (!a || !b) return true;
  if (a.member !== b.member) return a.level === 'top' || b.level === 'top';
  // Within one member the user's scopes still stand, unless a block was dissolved.
  return Boolean((a.isLifted && b.level !== 'inner') || (b.isLifted && a.level !== 'inner'));
}
