// What a coordinator does seldom, and what rewrites the data folder. A kill is aimed at each.
import { join } from 'node:path';
import { filesHolding } from '../checker/bytes.ts';
import { PASSPHRASE } from './design.ts';
import { HOUR } from './time.ts';

export class Upheavals {
  /** Whether a start is given the passphrase. */
  hasLocked = false;
  #world;
  #random;

  constructor(world) {
    this.#world = world;
    this.#random = world.random('upheavals');
  }

  plan(duration) {
    const { time, coordinator, participants, server, faults } = this.#world;
    const between = (from, to) => this.#random.between(from * duration, to * duration);
    const lock = faults.killedOnce('locking', 'renaming', 6, () => this.#lock());
    time.after(between(0.3, 0.8), () => coordinator.planWhenSteady(lock));

    const backupIn = between(0.4, 0.7);
    const restore = faults.killedOnce('restoring', 'renaming', 5, () => this.#restore());
    const backUp = async () => {
      await this.#backUp();
      time.after(this.#random.between(3 * HOUR, 12 * HOUR), () => coordinator.planWhenSteady(restore));
    };
    time.after(backupIn, () => coordinator.planWhenSteady(backUp, () => !time.skew));

    const leavers = participants.filter(({ isDeleted }) => isDeleted);
    for (const [index, leaver] of leavers.entries()) {
      // The first is deleted after the backup, so the restore must delete them again.
      time.after(index ? between(0.3, 0.9) : backupIn + HOUR, () => {
        const erase = faults.killedOnce('deleting', 'after a commit', 2, () => this.#delete(leaver));
        coordinator.planWhenSteady(erase, () => leaver.fallSilent() && !server.holdsMailFrom(leaver.phone));
      });
    }
  }

  #run(...request) {
    return this.#world.coordinator.run(...request);
  }

  async #lock() {
    this.hasLocked = true;
    if (!(await this.#run('workspace.lockStatus')).locked) {
      const { recovery_key } = await this.#run('workspace.offerRecoveryKey');
      await this.#run('workspace.lock', { passphrase: PASSPHRASE, recovery_key });
    }
    this.#world.ledger.key = await this.#world.laptop.ask('key');
  }

  async #backUp() {
    const world = this.#world;
    world.restoreIsAhead = true;
    const { folder } = await this.#run('backups.make');
    world.ledger.restore = { folder, ...world.ledger.openSpan(), undoneTo: null };
  }

  async #restore() {
    const { ledger, server } = this.#world;
    const { restore } = ledger;
    const notice = async () => (await this.#run('alerts.list')).find(({ kind }) => kind === 'restored');
    if (restore.undoneTo === null) {
      if (!(await notice())) {
        restore.triedAt = ledger.order();
        server.forgetSince(restore);
        await this.#run('workspace.restore', { folder: restore.folder });
      }
      restore.undoneTo = restore.triedAt;
    }
    const alert = await notice();
    if (alert) await this.#run('alerts.resolve', { id: alert.id });
    ledger.closeSpan(restore);
    ledger.count('restores');
    this.#world.restoreIsAhead = false;
    for (const deletion of ledger.deletions) await this.#search(deletion);
  }

  async #delete({ id, phone, name, secret }) {
    const { ledger, server } = this.#world;
    await this.#run('participants.delete', { participant_ids: [id] }, 'not_found');
    server.forget(phone);
    const deletion = { id, phone, traces: [name, secret], order: ledger.order(), leftIn: [] };
    await this.#search(deletion);
    ledger.deletions.push(deletion);
    ledger.count('deletions');
  }

  /** At once, since days of later writes would cover what was left behind. */
  async #search({ traces, leftIn }) {
    const key = await this.#world.laptop.ask('key');
    leftIn.push(...filesHolding(join(this.#world.folder, 'study'), key, traces));
  }
}
