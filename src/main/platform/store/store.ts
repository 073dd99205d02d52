import { randomBytes } from 'node:crypto';
import { type BetterSQLite3Database, drizzle } from 'drizzle-orm/better-sqlite3';
import { DAMAGED, StudyError } from '../../../shared/errors.ts';
import { damaged, isDamage } from './damage.ts';
import { DatabaseFile } from './database-file.ts';
import type { Connection, Statement } from './databases.ts';
import { Rows } from './rows.ts';
import type { StudyStorage } from './storage.ts';
import { meta } from './tables.ts';

const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 60_000;
/** A full disk counts as usable again once this much can be written. A smaller write can succeed while it is still full. */
const PROBE_BYTES = 256 * 1024;
const DISK_FAULT = 'The disk is full or cannot be written to. Nothing is sent until there is space again.';

interface PendingCommit {
  /** Runs the work, and returns a function that resolves its promise after the commit. */
  attempt: () => () => void;
  reject: (error: unknown) => void;
}

/** True if the disk is full or failing, or the database is damaged, rather than the work itself being wrong. */
export function isDiskFault(error: unknown): boolean {
  if (isDamage(error)) return true;
  if (error instanceof StudyError) return error.message === DISK_FAULT;
  if (!(error instanceof Error) || !('code' in error)) return false;
  return /^(SQLITE_FULL|SQLITE_IOERR|ENOSPC|EDQUOT)/.test(String(error.code)) || isDiskFault(error.cause);
}

/**
 * Rewrites Drizzle's `limit ?` and `= ?` as `limit +?` and `= +?`. SQLite plans a prepared statement again
 * on every run if its limit, or a bound on an index, is a bare parameter. A unary plus keeps the value and
 * prevents that. Drizzle binds even a constant limit, and has no option to write it otherwise. Without the
 * rewrite, the query for due jobs takes about 3 times the CPU time (`npm run bench -- queries`).
 */
function plannedOnce(sqlite: Connection): Connection {
  const prepare = (source: string): Statement =>
    sqlite.prepare<unknown[], unknown[]>(source.replace(/([<=>]|limit) \?/g, '$1 +?'));
  return Object.create(sqlite, { prepare: { value: prepare } });
}

/** The study's database and its transactions. */
export class Store extends Rows {
  readonly db: BetterSQLite3Database;
  readonly storage: StudyStorage;
  readonly file: DatabaseFile;
  /** Why writes are failing, for as long as they do. */
  fault: string | null = null;
  onFaultChange: () => void = () => {};
  /** An `afterCommit` callback threw. The work stays committed, so its caller is not told. */
  onCallbackError: (error: unknown) => void = () => {};

  readonly #unlock: () => void;
  readonly #atomically: (work: () => unknown) => unknown;
  readonly #afterCommit: (() => void)[] = [];
  readonly #onRollback: (() => void)[] = [];
  #pending: PendingCommit[] = [];
  #joining: Set<() => void> | undefined;
  #retry: NodeJS.Timeout | undefined;
  #retryMs = FIRST_RETRY_MS;
  #clearedAt = -Infinity;
  #closing = false;

  constructor(sqlite: Connection, storage: StudyStorage, unlock: () => void = () => {}) {
    super(sqlite);
    this.storage = storage;
    this.file = new DatabaseFile(sqlite, storage);
    this.db = drizzle(plannedOnce(sqlite), { casing: 'snake_case' });
    this.#unlock = unlock;
    this.#atomically = sqlite.transaction((work: () => unknown) => work());
  }

  /** Commits before it returns. Inside another transaction it is a savepoint. */
  transaction<Result>(work: () => Result): Result {
    if (this.fault === DAMAGED) throw damaged();
    const outermost = !this.sqlite.inTransaction;
    const callbacksBefore = this.#afterCommit.length;
    const undosBefore = this.#onRollback.length;
    let result: Result;
    try {
      result = this.#atomically(work) as Result;
    } catch (error) {
      this.#afterCommit.length = callbacksBefore;
      for (const undo of this.#onRollback.splice(undosBefore).reverse()) undo();
      if (!outermost || !isDiskFault(error)) throw error;
      if (isDamage(error)) throw this.markDamaged();
      this.#diskFailed();
      throw new StudyError('unavailable', DISK_FAULT);
    }
    if (!outermost) return result;
    this.#onRollback.length = 0;
    for (const callback of this.#afterCommit.splice(0)) {
      try {
        callback();
      } catch (error) {
        this.onCallbackError(error);
      }
    }
    return result;
  }

  /**
   * Like `transaction`, but work that is ready at the same moment shares one sync to disk, and a
   * full disk delays it rather than failing it. So `work` may run twice and must only write rows.
   */
  commit<Result>(work: () => Result): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.#pending.push(this.#pendingCommit(work, resolve, reject)) === 1)
        setImmediate(() => this.#flush());
    });
  }

  /** During a `commit`, adds `work` (once) to the end of the same transaction, saving a sync. Otherwise does nothing. */
  joinSharedCommit(work: () => void): void {
    this.#joining?.add(work);
  }

  /** For effects outside the database. Dropped if the work rolls back; runs at once outside a transaction. */
  afterCommit(callback: () => void): void {
    if (this.sqlite.inTransaction) this.#afterCommit.push(callback);
    else callback();
  }

  /** Undoes a change in memory that must stay in step with the open transaction. */
  onRollback(undo: () => void): void {
    if (this.sqlite.inTransaction) this.#onRollback.push(undo);
  }

  /** Refuses every later write, which stops all sending too. Returns the error to throw. */
  markDamaged(): StudyError {
    this.#setFault(DAMAGED);
    this.file.isStopping = true;
    return damaged();
  }

  /** Stops waiting for a full disk, so that a shutdown cannot hang on it. */
  beginClosing(): void {
    this.#closing = true;
    this.file.isStopping = true;
    this.#flush();
  }

  close(): void {
    this.beginClosing();
    this.sqlite.close();
    this.file.close();
    this.#unlock();
  }

  #flush(): void {
    clearTimeout(this.#retry);
    this.#retry = undefined;
    const batch = this.#pending;
    if (!batch.length && (!this.fault || this.#closing)) return;
    this.#pending = [];
    try {
      if (this.fault) {
        const value = randomBytes(PROBE_BYTES / 2).toString('hex');
        this.transaction(() => this.upsert(meta, { key: 'disk_probe', value }));
      }
      const settlers = this.transaction(() => {
        if (this.fault) this.remove(meta, { key: 'disk_probe' });
        return this.#attemptAll(batch);
      });
      if (this.fault) this.#clearedAt = performance.now();
      this.#setFault(null);
      for (const settle of settlers) settle();
    } catch (error) {
      if (isDiskFault(error) && !this.#closing) this.#pending.unshift(...batch);
      else for (const { reject } of batch) reject(error);
    }
  }

  #attemptAll(batch: PendingCommit[]): (() => void)[] {
    const joining = new Set<() => void>();
    let settlers: (() => void)[];
    this.#joining = joining;
    try {
      settlers = batch.map((pending) => this.#attempt(pending));
    } finally {
      this.#joining = undefined;
    }
    const joined = [...joining].map((work) => this.#pendingCommit(work, () => {}, this.onCallbackError));
    return [...settlers, ...joined.map((pending) => this.#attempt(pending))];
  }

  #pendingCommit<Result>(
    work: () => Result,
    resolve: (result: Result) => void,
    reject: PendingCommit['reject'],
  ): PendingCommit {
    const attempt = (): (() => void) => {
      const result = this.transaction(work);
      return () => resolve(result);
    };
    return { attempt, reject };
  }

  #attempt({ attempt, reject }: PendingCommit): () => void {
    try {
      return attempt();
    } catch (error) {
      // Some failures make SQLite abandon the whole transaction, and the batch with it.
      if (isDiskFault(error) || !this.sqlite.inTransaction) throw error;
      return () => reject(error);
    }
  }

  #diskFailed(): void {
    if (!this.fault) {
      // Each recovery reconnects the channel, so a disk that keeps filling up is tried less often.
      const again = performance.now() - this.#clearedAt < LONGEST_RETRY_MS;
      this.#retryMs = again ? Math.min(2 * this.#retryMs, LONGEST_RETRY_MS) : FIRST_RETRY_MS;
    }
    this.#setFault(DISK_FAULT);
    if (!this.#closing) this.#retry ??= setTimeout(() => this.#flush(), this.#retryMs);
  }

  #setFault(fault: string | null): void {
    if (this.fault === fault) return;
    this.fault = fault;
    this.onFaultChange();
  }
}

/** Declares a drizzle query that is prepared once for each store. */
export function prepared<Query>(
  build: (db: BetterSQLite3Database) => { prepare(): Query },
): (store: Store) => Query {
  const queries = new WeakMap<Store, Query>();
  return (store) => {
    const query = queries.get(store) ?? build(store.db).prepare();
    queries.set(store, query);
    return query;
  };
}
