import { type Column, getTableColumns, getTableName } from 'drizzle-orm';
import { toSnakeCase } from 'drizzle-orm/casing';
import type { SQLiteTable } from 'drizzle-orm/sqlite-core';
import type { Connection, Statement } from './databases.ts';

type Row<Table extends SQLiteTable> = Table['$inferSelect'];
/** Every given column must equal its value; null matches NULL. */
type Where<Table extends SQLiteTable> = Partial<Row<Table>>;
type Values = Record<string, unknown>;

const quoted = (key: string): string => `"${toSnakeCase(key)}"`;
const definedKeys = (values: Values): string[] =>
  Object.keys(values).filter((key) => values[key] !== undefined);

/** A filter's part of the cache key. An undefined value is kept, so that it matches NULL rather than every row. */
const shapeOf = (where: Values): string =>
  Object.keys(where)
    .map((key) => (where[key] == null ? `${key}!` : key))
    .join();

/** `IS` is used only for NULL, because it cannot use an index that omits NULLs. For `+?`, see `plannedOnce` in store.ts. */
function whereClause(where: Values): string {
  const tests = Object.keys(where).map((key) => `${quoted(key)} ${where[key] == null ? 'IS' : '='} +?`);
  return tests.length ? `WHERE ${tests.join(' AND ')}` : '';
}

function encode(table: SQLiteTable, values: Values, keys = Object.keys(values)): unknown[] {
  const columns: Record<string, Column> = getTableColumns(table);
  return keys.map((key) => (values[key] == null ? null : columns[key]?.mapToDriverValue(values[key])));
}

interface Layout {
  columns: [key: string, column: Column][];
  /** A row of nulls. V8 turns an object that gains many keys one by one into a slow dictionary, but not a copy of this. */
  blank: Values;
}

const layouts = new WeakMap<SQLiteTable, Layout>();

function layoutOf(table: SQLiteTable): Layout {
  const known = layouts.get(table);
  if (known) return known;
  const columns = Object.entries<Column>(getTableColumns(table));
  const layout = { columns, blank: Object.fromEntries(columns.map(([key]) => [key, null])) };
  layouts.set(table, layout);
  return layout;
}

/**
 * Single-table reads and writes, typed by the Drizzle schema. For any other query, see `prepared`.
 *
 * Drizzle can do all of this, but builds and prepares the SQL on every call. This class prepares each
 * combination of table and columns once. In CPU time (`npm run bench -- queries`), Drizzle takes about
 * 30 times as long to read a row by id, and 12 times as long to update or insert one. Drizzle's own
 * `.prepare()` reads about as fast as this, but needs a declaration for every combination.
 */
export class Rows {
  readonly sqlite: Connection;
  readonly #statements = new Map<SQLiteTable, Map<string, Statement>>();

  constructor(sqlite: Connection) {
    this.sqlite = sqlite;
  }

  one<Table extends SQLiteTable>(table: Table, where: Where<Table>): Row<Table> | undefined {
    const raw = this.#select(table, where).get(encode(table, where));
    return raw && this.#decode(table, raw);
  }

  /** In the order of insertion. */
  all<Table extends SQLiteTable>(table: Table, where: Where<Table> = {}): Row<Table>[] {
    return this.#select(table, where)
      .all(encode(table, where))
      .map((raw) => this.#decode(table, raw));
  }

  /** Returns the new rowid. */
  insert<Table extends SQLiteTable>(table: Table, row: Table['$inferInsert']): number {
    return this.#insert(table, row, false);
  }

  /** Inserts, or sets the given columns of the row that has the same key. */
  upsert<Table extends SQLiteTable>(table: Table, row: Table['$inferInsert']): void {
    this.#insert(table, row, true);
  }

  /** Returns how many rows matched. */
  update<Table extends SQLiteTable>(table: Table, where: Where<Table>, patch: Partial<Row<Table>>): number {
    const keys = definedKeys(patch);
    if (!keys.length) return 0;
    return this.#statement(
      table,
      `update ${keys} ${shapeOf(where)}`,
      (name) => `UPDATE ${name} SET ${keys.map((key) => `${quoted(key)} = ?`)} ${whereClause(where)}`,
    ).run(encode(table, patch, keys), encode(table, where)).changes;
  }

  remove<Table extends SQLiteTable>(table: Table, where: Where<Table>): number {
    return this.#statement(
      table,
      `delete ${shapeOf(where)}`,
      (name) => `DELETE FROM ${name} ${whereClause(where)}`,
    ).run(encode(table, where)).changes;
  }

  #insert(table: SQLiteTable, row: Values, overwrite: boolean): number {
    const keys = definedKeys(row);
    const statement = this.#statement(table, `insert ${overwrite} ${keys}`, (name) => {
      const columns = keys.map(quoted);
      const onConflict = `ON CONFLICT DO UPDATE SET ${columns.map((column) => `${column} = excluded.${column}`)}`;
      return `INSERT INTO ${name} (${columns}) VALUES (${keys.map(() => '?')}) ${overwrite ? onConflict : ''}`;
    });
    return Number(statement.run(encode(table, row, keys)).lastInsertRowid);
  }

  #select(table: SQLiteTable, where: Values): Statement {
    return this.#statement(table, `select ${shapeOf(where)}`, (name) => {
      const columns = Object.keys(getTableColumns(table)).map(quoted);
      return `SELECT ${columns} FROM ${name} ${whereClause(where)} ORDER BY rowid`;
    });
  }

  #decode<Table extends SQLiteTable>(table: Table, raw: unknown[]): Row<Table> {
    const { columns, blank } = layoutOf(table);
    const row = { ...blank };
    let index = 0;
    for (const [key, column] of columns) {
      const value = raw[index++];
      if (value !== null) row[key] = column.mapFromDriverValue(value);
    }
    return row as Row<Table>;
  }

  #statement(table: SQLiteTable, shape: string, sql: (name: string) => string): Statement {
    const statements = this.#statements.get(table) ?? new Map();
    const known = statements.get(shape);
    if (known) return known;
    const statement = this.sqlite.prepare<unknown[], unknown[]>(sql(`"${getTableName(table)}"`));
    if (statement.reader) statement.raw();
    this.#statements.set(table, statements.set(shape, statement));
    return statement;
  }
}
