import { parse } from 'csv-parse/sync';
import { randomStream } from '../random.ts';
import { Coordinator } from './coordinator.ts';
import { PASSPHRASE } from './design.ts';
import { Faults } from './faults.ts';
import { Killed, Laptop } from './laptop.ts';
import { Ledger } from './ledger.ts';
import { modelOf } from './model.ts';
import { Participant } from './participant.ts';
import { Rounds } from './rounds.ts';
import { Server } from './server.ts';
import { DAY, HOUR, MINUTE, Time } from './time.ts';
import { Upheavals } from './upheavals.ts';

const TICK = 5 * MINUTE;
/** Long enough for the last outage to end, and the last retry and receipt to come. */
const CALM = 20 * HOUR;
/** The run goes on until every kill has met its point, unless one waits this long. */
const LONGEST_WAIT = 10 * DAY;
const TABLES = ['participants', 'screening', 'prompts', 'runs', 'answers', 'plan_messages', 'pairs'];

/** Everything around the study. It moves in ticks, and the study runs its timers in between. */
export class World {
  time = new Time();
  ledger = new Ledger(this.time);
  /** False for the calm at the end, in which nobody writes and nothing new goes wrong. */
  troubled = true;
  /** From the backup until it has been restored. */
  restoreIsAhead = false;
  #options;
  #upheavals;
  #starts = 0;
  #asleep = false;
  #diskFull = false;

  constructor(options) {
    this.#options = options;
    this.folder = options.folder;
    this.#upheavals = new Upheavals(this);
    // A small study sends less, and should still lose its connection in mid-send.
    this.dropsPerSend = Math.max(1, 50 / options.participants);
    this.server = new Server(this);
    this.faults = new Faults(this);
    this.coordinator = new Coordinator(this);
    this.participants = Array.from({ length: options.participants }, (_, at) => new Participant(this, at));
    const { send, acknowledge, acknowledgeReceipts, refuse } = this.server;
    this.server.onArrival = (message) =>
      this.participants.find(({ phone }) => phone === message.to).sees(message);
    this.laptop = new Laptop(options, {
      acknowledge,
      acknowledgeReceipts,
      refuse,
      think: modelOf(this),
      // The phones act once they have seen what the tick's timers sent.
      collectMail: () => {
        this.time.runDue();
        return this.server.connected && this.server.mail();
      },
      send: (message) => {
        this.faults.busy();
        return send(message);
      },
    });
  }

  random(name) {
    return randomStream(this.#options.seed, name);
  }

  /** Whether the study has had all its mail, and can write. */
  isSteady() {
    return this.server.connected && this.laptop.link === 'open' && !this.#diskFull;
  }

  async run(onDay = (_day) => {}) {
    const { seed, days, kills } = this.#options;
    const duration = days * DAY;
    const start = this.time.now;
    this.coordinator.setUpStudy(seed);
    new Rounds(this).plan(duration);
    this.#upheavals.plan(duration);
    this.faults.plan({ duration, kills });
    for (const participant of this.participants) participant.live(duration);
    try {
      for (let day = 1; day <= days; day++) {
        await this.#runUntil(start + day * DAY);
        onDay(day);
      }
      await this.#runUntilKilled(kills);
      this.troubled = false;
      await this.#runUntil(this.time.now + CALM);
      for (const table of TABLES)
        this.ledger.exported[table] = parse(await this.laptop.ask('export', table), {
          columns: true,
          bom: true,
        });
      await this.laptop.ask('close');
    } finally {
      await this.laptop.kill();
    }
    return this.ledger;
  }

  async #runUntilKilled(kills) {
    const { time, ledger, faults, participants } = this;
    const random = this.random('overtime');
    const done = () => ledger.counts.kills ?? 0;
    for (let last = done(), since = time.now; done() < kills; ) {
      if (done() > last) [last, since] = [done(), time.now];
      if (time.now > since + LONGEST_WAIT) throw new Error(`No kill met its point: ${faults.armed?.point}`);
      for (let each = 0; each < 3; each++) random.pick(participants).chat();
      await this.#runUntil(time.now + HOUR);
    }
  }

  async #runUntil(end) {
    while (this.time.now < end) {
      try {
        await this.#tick();
      } catch (error) {
        if (!(error instanceof Killed)) throw error;
        this.laptop.running = false;
        this.#diskFull = false;
        this.server.disconnect();
        this.faults.killed();
      }
    }
  }

  async #tick() {
    const { time, laptop, ledger, server } = this;
    const ready = await this.#bringUp();
    if (ready) await this.coordinator.work();
    // Locking and restoring start the channel afresh.
    if (!ready || laptop.link !== 'open') server.disconnect();

    const from = time.onLaptop;
    const wasHealthy = !laptop.diskFault && laptop.link !== 'connecting';
    time.now += TICK;
    ledger.clockShows(time.onLaptop);
    let awake = false;
    try {
      if (!ready) return;
      await laptop.ask('runUntil', time.onLaptop);
      awake = wasHealthy && !laptop.diskFault;
    } finally {
      time.runDue();
      ledger.passed(from, time.onLaptop, { awake, online: server.connected });
    }
  }

  /** Brings the laptop into the state that the faults call for. False if it is off or asleep. */
  async #bringUp() {
    const { time, faults, laptop, ledger, server } = this;
    if (time.now < faults.restartsAt) return false;
    if (time.now < faults.lidOpensAt) {
      this.#asleep = true;
      return false;
    }
    // A restore goes by the clock to tell what has been sent since the backup.
    const jump = this.restoreIsAhead ? 0 : faults.skew - time.skew;
    if (jump) {
      ledger.count(jump > 0 ? 'clock jumps forward' : 'clock jumps back');
      ledger.clockJumped(time.onLaptop, time.onLaptop + jump);
      if (!time.skew) ledger.wrongClocks.push(ledger.openSpan());
      time.skew = faults.skew;
      if (!time.skew) ledger.closeSpan(ledger.wrongClocks.at(-1));
    }
    const kill = faults.nextKill(laptop.running);
    if (kill?.point === 'storing a STOP') this.#someoneOptsOut();
    if (!laptop.running) {
      const seed = `${this.#options.seed} ${this.#starts++}`;
      const passphrase = this.#upheavals.hasLocked ? PASSPHRASE : undefined;
      await laptop.start({ at: time.onLaptop, seed, passphrase, kill: faults.armed });
    } else {
      if (kill) await laptop.ask('arm', kill);
      if (jump || this.#asleep) await laptop.ask('setClock', { at: time.onLaptop, slept: this.#asleep });
    }
    this.#asleep = false;
    if (this.#diskFull !== time.now < faults.diskClearsAt) {
      this.#diskFull = !this.#diskFull;
      if (laptop.diskFault) ledger.count('full disks that stopped the study');
      await laptop.ask('setDiskFull', this.#diskFull);
    }

    if (laptop.link !== 'open') server.disconnect();
    if (time.now < faults.networkBackAt) await laptop.ask('stayOffline');
    else if (!server.connected) {
      if (laptop.link === 'open') await laptop.ask('stayOffline');
      server.connected = true;
      await laptop.ask('connect', server.mail());
    }
    return true;
  }

  /** A STOP is too rare to wait for. */
  #someoneOptsOut() {
    const { armed } = this.faults;
    const random = this.random(`opt-out ${this.time.now}`);
    const attempt = () => {
      if (this.faults.armed !== armed) return;
      random.pick(this.participants).optOut();
      this.time.after(2 * TICK, attempt);
    };
    attempt();
  }
}
