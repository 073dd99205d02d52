import { createHash } from 'node:crypto';
import { closeSync, openSync, read } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import type { Connection } from './databases.ts';
import { OWNER_ONLY } from './file-vault.ts';
import type { StudyStorage } from './storage.ts';
import { type RawFile, sweepPages } from './sweep.ts';

const PAGES_PER_SLICE = 128;
const SMALL_FILE_PAGES = 1024;
const COPY_CHUNK_BYTES = 1024 * 1024;
const READER_WAIT_MS = 100;
const READER_WAITS = 600;

/** Work on the file of an open database that SQLite cannot do without stalling the study. One job runs at a time. */
export class DatabaseFile {
  readonly #sqlite: Connection;
  readonly #storage: StudyStorage;
  #raw: RawFile | undefined;
  #current: Promise<unknown> | undefined;
  /** The study is closing or damaged, so long work should end, and resume at the next start. */
  isStopping = false;

  constructor(sqlite: Connection, storage: StudyStorage) {
    this.#sqlite = sqlite;
    this.#storage = storage;
  }

  /**
   * Removes every byte of deleted rows that `secure_delete` leaves: in the WAL, and in pages' unused space.
   * A small file is done before this returns. Resolves to false if the study closed first.
   */
  scrub(): Promise<boolean> {
    return this.#inTurn(async () => {
      const isSmall = this.isSmall();
      for (let first = 2; first <= this.#number('page_count'); first += PAGES_PER_SLICE) {
        if (!isSmall) await setImmediate();
        if (this.isStopping && !isSmall) return false;
        for (let waits = 0; !this.#emptyWal(); waits++) await this.#waitForReader(waits);
        sweepPages(this.#open(), first, PAGES_PER_SLICE);
        // SQLite would otherwise write a page back from its cache, as it was before.
        this.#sqlite.pragma('shrink_memory');
      }
      return true;
    });
  }

  /** Copies the database as it is stored, while it stays in use. Resolves to the SHA-256 of what was read. */
  copyTo(target: string): Promise<string> {
    return this.#inTurn(async () => {
      for (let waits = 0; !this.#emptyWal(); waits++) await this.#waitForReader(waits);
      const { file, fd } = this.#open();
      const hash = createHash('sha256');
      async function* chunks(): AsyncGenerator<Buffer> {
        for (let position = 0; ; ) {
          const buffer = Buffer.allocUnsafe(COPY_CHUNK_BYTES);
          const { bytesRead } = await promisify(read)(fd, buffer, 0, buffer.length, position);
          if (!bytesRead) return;
          position += bytesRead;
          hash.update(buffer.subarray(0, bytesRead));
          yield buffer.subarray(0, bytesRead);
        }
      }
      // While this reads, SQLite keeps all changes in the WAL, and the file stands still.
      const reader = this.#storage.databases.open(file, { readonly: true });
      try {
        reader.exec('BEGIN; SELECT count(*) FROM sqlite_schema');
        await writeFile(target, chunks(), { mode: OWNER_ONLY, flush: true });
      } finally {
        reader.close();
      }
      return hash.digest('hex');
    });
  }

  /** Whether work on the whole file is over too soon to be worth a pause. */
  isSmall(): boolean {
    return this.#number('page_count') <= SMALL_FILE_PAGES;
  }

  /** Between slices of long work, so that SQLite's own checkpoint never has much to write at once. */
  checkpoint(): void {
    this.#sqlite.pragma('wal_checkpoint(PASSIVE)');
  }

  /** Only after SQLite has closed: closing any handle on a file drops all of the process's locks on it. */
  close(): void {
    if (this.#raw) closeSync(this.#raw.fd);
    this.#raw = undefined;
  }

  #open(): RawFile {
    const file = this.#sqlite.name;
    const { key } = this.#storage;
    this.#raw ??= { file, key, pageBytes: this.#number('page_size'), fd: openSync(file, 'r+') };
    return this.#raw;
  }

  #number(pragma: string): number {
    return Number(this.#sqlite.pragma(pragma, { simple: true }));
  }

  /** False, without waiting, while another program is reading. */
  #emptyWal(): boolean {
    const timeout = this.#number('busy_timeout');
    this.#sqlite.pragma('busy_timeout = 0');
    try {
      return this.#number('wal_checkpoint(TRUNCATE)') === 0;
    } finally {
      this.#sqlite.pragma(`busy_timeout = ${timeout}`);
    }
  }

  async #waitForReader(waits: number): Promise<void> {
    if (this.isStopping || waits >= READER_WAITS) throw new Error('another program has the database open');
    await setTimeout(READER_WAIT_MS);
  }

  async #inTurn<Result>(job: () => Promise<Result>): Promise<Result> {
    while (this.#current) await this.#current;
    const running = job().finally(() => {
      this.#current = undefined;
    });
    this.#current = running.catch(() => {});
    return running;
  }
}
