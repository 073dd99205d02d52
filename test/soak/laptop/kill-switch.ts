import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

/** Sends this process SIGKILL as it passes a chosen point, so nothing is flushed, closed or finished. */
export class KillSwitch {
  #armed = null;

  /** `kill` is `{ point, after }`: die on passing `point`, once it has been passed `after` times. */
  arm(kill) {
    this.#armed = kill && { ...kill };
  }

  pass(point) {
    if (this.#armed?.point === point && this.#armed.after-- === 0) process.kill(process.pid, 'SIGKILL');
  }

  /** Adds a point after each rename, by which locking and restoring take their steps. */
  watchRenames() {
    const { renameSync } = fs;
    fs.renameSync = (from, to) => {
      renameSync(from, to);
      this.pass('renaming');
    };
    syncBuiltinESMExports();
  }

  /** Adds the points inside a transaction: between two writes, and on each side of the commit. */
  watch(store) {
    let wrote = false;
    for (const method of ['insert', 'update']) {
      const write = store[method].bind(store);
      store[method] = (...input) => {
        const result = write(...input);
        wrote = true;
        this.pass('between writes');
        return result;
      };
    }
    const transaction = store.transaction.bind(store);
    store.transaction = (work) => {
      if (store.sqlite.inTransaction) return transaction(work);
      wrote = false;
      return transaction(() => {
        store.afterCommit(() => wrote && this.pass('after a commit'));
        const result = work();
        if (wrote) this.pass('before a commit');
        if (wrote && this.receiving) this.pass(`storing ${this.receiving}`);
        return result;
      });
    };
  }
}
