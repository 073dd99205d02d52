// The child process: a live study whose clock, channel and model belong to the parent.
import { flushCompileCache } from 'node:module';
import { takeDownload } from '../../../src/main/core/feature/downloads.ts';
import { ModelFailure } from '../../../src/main/platform/model/model.ts';
import { Workspace } from '../../../src/main/workspace.ts';
import { connect } from '../rpc.ts';
import { fixChance } from './chance.ts';
import { RemoteChannel } from './channel.ts';
import { KillSwitch } from './kill-switch.ts';

/** The real cost would add half a second to each start. */
const SCRYPT_COST = 10;

const kills = new KillSwitch();
let now = 0;
let workspace = null;
let study = null;
/** Called when the disk fills up or clears. */
let onFault = () => {};

async function complete({ messages, tools, output, signal }) {
  if (output?.name === 'safety_check') return { model: 'soak', text: '{"finding":"none"}', toolCalls: [] };
  const { failure, ...answer } = await world.ask('think', {
    messages,
    hasTools: Boolean(tools),
    wantsJson: Boolean(output),
    at: now,
  });
  kills.pass('thinking');
  signal?.throwIfAborted();
  if (failure === 'bug') throw Object.assign(new Error('Not a ModelFailure'), { name: 'SoakBug' });
  if (failure) throw new ModelFailure(failure, 'The model failed.');
  return { model: 'soak', text: '', toolCalls: [], inputTokens: 1, outputTokens: 1, ...answer };
}

/** Waits for the work in flight, and wakes nothing. On a full disk that work cannot end. */
function quiet() {
  const { store, activity } = study.context;
  return new Promise((resolve) => {
    onFault = resolve;
    if (store.fault) resolve();
    else activity.idle().then(resolve);
  });
}

function rowsWritten() {
  return study.context.store.sqlite.prepare('SELECT total_changes()').pluck().get();
}

/** The workers' alarms run on real time, so this rings for them. */
async function ring() {
  study.context.runtime.wake();
  await quiet();
}

function nextAlarm() {
  const { runtime, store } = study.context;
  return store.fault || !runtime.backlog.isOpen() ? Infinity : (runtime.nextDueAt() ?? Infinity);
}

/** Once the study is quiet, waking it must find nothing to do, and nothing may still be due. */
async function rest() {
  await quiet();
  if (nextAlarm() <= now) await ring();
  const before = rowsWritten();
  await ring();
  if (study.context.store.fault) return;
  if (rowsWritten() > before) throw new Error('Lost wake-up: work was ready while every worker slept');
  if (nextAlarm() <= now) throw new Error('Busy loop: an alarm is due and its worker finds nothing to do');
}

/** Locking and restoring put a new study in the place of the old. */
function follow() {
  const current = workspace.study('live');
  if (current === study) return;
  study = current;
  const { store } = study.context;
  const tell = store.onFaultChange;
  store.onFaultChange = () => {
    tell();
    onFault();
  };
}

const report = () => ({ link: channel.state, diskFault: Boolean(study.context.store.fault) });

const handlers = {
  async open({ dataDir, at, seed, passphrase, kill }) {
    now = at;
    fixChance(seed);
    kills.arm(kill);
    kills.watchRenames();
    const watchStore = {
      on: {
        opened({ store }) {
          kills.watch(store);
          kills.pass('starting');
        },
      },
    };
    const standIns = { clock: { now: () => now }, model: { complete }, channel: channel.factory };
    workspace = new Workspace({
      dataDir,
      passphrase,
      scryptCost: SCRYPT_COST,
      features: [watchStore],
      ...standIns,
    });
    await workspace.open('live');
    follow();
    // It is otherwise written on exit, which this process never reaches.
    flushCompileCache();
    return report();
  },
  arm: (kill) => kills.arm(kill),
  /** Runs each timer at its own time. The mail races with what is due at the last moment. */
  async runUntil(at) {
    for (let due = nextAlarm(); due < at; due = nextAlarm()) {
      now = Math.max(now, due);
      await rest();
    }
    const mail = await world.ask('collectMail');
    now = at;
    if (nextAlarm() <= now) study.context.runtime.wake();
    if (mail) await channel.deliver(mail);
    await rest();
    return report();
  },
  deliver: (mail) => channel.deliver(mail),
  async connect(mail) {
    await channel.connect(mail);
    await rest();
    return report();
  },
  async stayOffline() {
    channel.stayOffline();
    await rest();
    return report();
  },
  async setClock({ at, slept }) {
    now = at;
    if (slept) study.resume();
    await ring();
    return report();
  },
  async setDiskFull(full) {
    const { store } = study.context;
    store.sqlite.pragma(`max_page_count = ${full ? 1 : 2 ** 30}`);
    while (!full && store.fault) await new Promise((resolve) => (onFault = resolve));
    await quiet();
    return report();
  },
  async command({ name, input }) {
    const { result, error } = await workspace.invoke({ study: 'live', command: name, input });
    follow();
    await rest();
    return { result, refused: error?.code, message: error?.message, ...report() };
  },
  async export(table) {
    const { ticket } = await study.run('export.table', { table });
    const chunks = await Array.fromAsync(takeDownload(ticket).chunks());
    return Buffer.concat(chunks).toString();
  },
  key: () => study.context.store.storage.key?.forDatabases.toString('hex') ?? null,
  close: () => workspace.close(),
};

const world = connect(process, handlers, (error) => {
  console.error(error);
  process.exit(1);
});
const channel = new RemoteChannel(world, kills);
process.on('disconnect', () => process.exit());
