import { BoundaryError } from '../text/errors.ts';
import { planMigrate } from '../commands/migrate/migrate.ts';
import { paragraph } from '../report/text.ts';
import { count } from '../text/words.ts';
import { carryOut, type WriteFlags } from './carry-out.ts';
import { print } from './terminal.ts';
import { withApp } from './which-app.ts';

export interface MigrateFlags extends WriteFlags {
  force?: boolean;
}

export async function runMigrate(paths: string[], given: MigrateFlags): Promise<number> {
  const flags = await withApp(given, { paths, libraries: true });
  const plan = await planMigrate({ ...flags, paths });
  if (plan.unrestorable.length > 0 && !flags.force) {
    const cause = `migrate deletes code, and git could not restore ${plan.unrestorable.join(', ')}.`;
    if (!flags.dryRun)
      throw new BoundaryError(`${cause} Nothing was changed.`, 'Commit or stage it first, or pass --force.');
    plan.warnings.push(`${cause} A real run needs a commit first, or --force.`);
  }
  const exitCode = await carryOut(plan, flags);
  if (flags.json) return exitCode;
  for (const { name, differences } of plan.converts.filter((converted) => converted.differences.length > 0)) {
    print([
      '',
      ...paragraph(`What differs in ${name}:`),
      ...differences.flatMap((difference) => paragraph(difference, '    ', '  - ')),
    ]);
  }
  const found = plan.converts.length + plan.skips.length;
  const tally = `${flags.dryRun ? 'Would convert' : 'Converted'} ${plan.converts.length} of ${count(found, 'boundary class', 'boundary classes')}.`;
  print([
    ...(found > 0 ? ['', tally] : ['Nothing to change: no boundary classes were found.']),
    ...(flags.dryRun ? ['Dry run: nothing was written.'] : []),
  ]);
  return exitCode;
}
