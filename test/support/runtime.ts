// What the runtime's unit tests stand on: a database in memory and a clock that they move. No study.

import { onTestFinished, vi } from 'vitest';
import { Activity } from '../../src/main/platform/runtime/activity.ts';
import { Changes } from '../../src/main/platform/runtime/changes.ts';
import { Outbox } from '../../src/main/platform/runtime/outbox.ts';
import { messages, outbox } from '../../src/main/platform/runtime/tables.ts';
import { plainStorage } from '../../src/main/platform/store/storage.ts';
import { Store } from '../../src/main/platform/store/store.ts';
import { emptyDatabase } from './empty-database.ts';

export const START = Date.parse('2026-03-02T16:00:00Z');

/** Timers are faked, so none outlives its test. `setImmediate` is not, because commits wait for it. */
export function fakeTimers() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date'] });
  onTestFinished(() => vi.useRealTimers());
}

export function runtimeServices() {
  fakeTimers();
  const store = new Store(plainStorage.databases.open(emptyDatabase()), plainStorage);
  onTestFinished(() => store.close());
  const log = { info: vi.fn(), error: vi.fn() };
  const clock = { time: START, now: () => clock.time };
  return { store, clock, log, activity: new Activity(log), changes: new Changes(store) };
}

/** Moves the clock on, and resolves once the worker has run everything that is due. */
export function runFor({ clock, activity }, worker, ms = 0) {
  clock.time += ms;
  worker.wake();
  return activity.idle();
}

export function testOutbox(services = runtimeServices()) {
  const observer = { protocolVersion: () => 1 };
  for (const name of ['changed', 'sent', 'progressed', 'unsent', 'purged']) observer[name] = vi.fn();
  const box = new Outbox(services, observer);
  const defaults = { personId: 'ana', kind: 'reply', purpose: 'automatic', priority: 'reply' };
  return {
    ...services,
    box,
    observer,
    enqueue: (body, more = {}) => box.enqueue({ ...defaults, body, ...more }),
    row: (id) => services.store.one(outbox, { id }),
    message: (wireId) => services.store.one(messages, { wireId }),
  };
}
