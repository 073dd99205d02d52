import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { filesHolding, filesIn } from './bytes.ts';
import { says } from './texts.ts';

export function* deletedAreGone({ all, ledger, dataDir, shown }) {
  const columns = all(`
    SELECT sqlite_schema.name AS tableName FROM sqlite_schema, pragma_table_info(sqlite_schema.name) AS info
    WHERE sqlite_schema.type = 'table' AND info.name = 'person_id' AND sqlite_schema.name <> 'audit'`);
  const files = filesIn(dataDir).filter((file) => !file.startsWith('backups'));
  for (const { id, phone, traces, order, leftIn } of ledger.deletions) {
    for (const file of leftIn) yield `${file} still held words of ${phone} just after their deletion`;
    for (const file of filesHolding(dataDir, ledger.key, [phone, ...traces]))
      yield `${file} holds traces of ${phone}`;
    for (const file of files) if (file.includes(id)) yield `${file} is a file of ${phone}`;
    for (const { tableName } of columns)
      if (all(`SELECT 1 FROM "${tableName}" WHERE person_id = ?`, id).length)
        yield `${tableName} has a row of ${phone}`;
    for (const [table, rows] of Object.entries(ledger.exported))
      if (rows.some((row) => Object.values(row).includes(id))) yield `${table}.csv has a row of ${phone}`;
    const later = shown.filter((message) => message.to === phone && message.order > order);
    if (later.length > 1 || later.some(({ body }) => !says(body, 'participation.goodbye')))
      yield `${phone} was sent more than a goodbye`;
  }
}

/** Backups included. Every number in the soak begins with these digits, and every name and secret word likewise. */
export function* lockHolds({ dataDir }) {
  for (const file of filesIn(dataDir)) {
    const bytes = readFileSync(join(dataDir, file));
    if (['14165550', 'Soakb', 'zyxbb'].some((start) => bytes.includes(start)))
      yield `${file} can be read without the key`;
  }
}
