import { readTsv } from '../compare/records.js';
import { CONTESTS } from './runs.js';
import type { Mark } from './runs.js';

/** How the table of sources words a figure that is lower than any in a paper. */
const UNREVIEWED = /^(.*?) \(unreviewed; best paper figure seen: (.*) \d+\)$/;

/** The records that the contests use, with their credit if there is a table of sources. */
export function readMarks(records: string, sources?: string): Mark[] {
  const columns = CONTESTS.map(({ column }) => column);
  const credits = sources === undefined ? [] : readTsv(sources, ['circuit', 'metric', 'value', 'source', 'where']);
  return readTsv(records, ['circuit', ...columns]).flatMap((row) =>
    columns.flatMap((column): Mark[] => {
      if (row[column] === '-') return [];
      const mark = { circuit: row.circuit, column, value: Number(row[column]) };
      if (!(mark.value > 0)) throw new Error(`${column} of ${row.circuit} is ${row[column]}, not a count or -`);
      const credit = credits.find(({ circuit, metric }) => circuit === row.circuit && `${metric}_record` === column);
      if (!credit) return [mark];
      const { source, where, value } = credit;
      const [, claimant, holder] = UNREVIEWED.exec(source) ?? [];
      if (holder) return [{ ...mark, holder, claim: { value: Number(value), holder: claimant, where } }];
      return [{ ...mark, holder: source, where }];
    }),
  );
}
