import { DAY, HOUR, MINUTE } from './time.ts';

/** Where a kill lands, and how many times at most that point is passed first. */
const KILL_POINTS = [
  ['storing a message', 3],
  ['thinking', 3],
  ['after sending', 5],
  ['before a commit', 20],
  ['storing a STOP', 0],
  ['before sending', 5],
  ['after a commit', 20],
  ['before acknowledging', 3],
  ['between writes', 60],
  ['from outside', 5],
  ['starting', 0],
];

/** Decides what goes wrong and when. The world's loop reads the state that it leaves here. */
export class Faults {
  networkBackAt = 0;
  lidOpensAt = 0;
  restartsAt = 0;
  diskClearsAt = 0;
  /** What the laptop's clock is to be off by. */
  skew = 0;
  /** The kill that is waiting for its point. */
  armed = null;
  killsDue = 0;
  #world;
  #random;
  #kills = 0;
  #wanted = 0;

  constructor(world) {
    this.#world = world;
    this.#random = world.random('faults');
  }

  plan({ duration, kills }) {
    const { time, ledger } = this.#world;
    const random = this.#random;
    const days = duration / DAY;
    const spread = (times, action) => {
      for (let each = 0; each < times; each++) time.after(random.between(0, duration * 0.9), action);
    };
    const lasting = (what, until, longest) => () => {
      ledger.count(what);
      this[until] = time.now + random.between(10 * MINUTE, random.pick(longest));
    };
    this.#wanted = kills;
    spread(kills, () => this.killsDue++);
    spread(days, () => this.dropNetwork());
    spread(days / 2, lasting('sleeps', 'lidOpensAt', [HOUR, 3 * HOUR, 14 * HOUR]));
    spread(days / 6, lasting('full disks', 'diskClearsAt', [6 * HOUR]));
    // Each wrong clock is put right later, so it jumps both ways.
    let jumps = 0;
    spread(days / 3, () => {
      const size = random.between(2, random.pick([10, 180, 3000])) * MINUTE;
      this.skew = jumps++ % 2 ? -size : size;
      time.after(random.between(10 * MINUTE, 6 * HOUR), () => {
        this.skew = 0;
      });
    });
  }

  dropNetwork() {
    const { time, server, ledger } = this.#world;
    ledger.count('channel drops');
    this.networkBackAt =
      time.now + this.#random.between(0, this.#random.pick([1, 1, 1, 30, 30, 300]) * MINUTE);
    server.disconnect();
  }

  /** Takes the points in turn, so that a short run meets them all. */
  nextKill(running) {
    const [point, most] = KILL_POINTS[this.#kills % KILL_POINTS.length];
    // A start follows only a kill, so this one cannot wait until it is due.
    const due = point === 'starting' ? !running && this.#kills < this.#wanted : this.killsDue > 0;
    if (this.armed || !due) return null;
    this.#kills++;
    this.armed = { point, after: this.#random.between(0, most) };
    return this.armed;
  }

  /** The task, with a kill aimed at its first attempt. These come on top of the number that was asked for. */
  killedOnce(label, point, most, task) {
    const { laptop } = this.#world;
    const after = this.#world.random(`${label} ${this.#world.time.now}`).between(0, most);
    let isFirst = true;
    return async () => {
      if (!isFirst) return task();
      isFirst = false;
      const putOff = this.armed;
      this.armed = { label, point, after, putOff };
      await laptop.ask('arm', this.armed);
      await task();
      await laptop.ask('arm', putOff);
      this.armed = putOff;
    };
  }

  /** The study is busy. A kill from outside lands on whatever it does a moment later, a sync to disk included. */
  busy() {
    if (this.armed?.point === 'from outside' && this.armed.after-- <= 0)
      this.#world.laptop.killIn(this.#world.random(`kill ${this.#kills}`).between(0, 3));
  }

  killed() {
    const { time, ledger } = this.#world;
    if (!this.armed) throw new Error('The study was killed, and not by the soak');
    const { label, point, putOff = null } = this.armed;
    ledger.count(label ? `killed while ${label}` : `killed: ${point}`);
    if (!label) {
      ledger.count('kills');
      this.killsDue--;
    }
    this.armed = putOff;
    this.diskClearsAt = 0;
    this.restartsAt = time.now + (this.#random.chance(0.05) ? this.#random.between(0, 4 * HOUR) : 0);
  }
}
