import { HOUR } from './time.ts';

/** So that nothing is written in the very instant in which a timer asks something else. */
const ON_ITS_WAY = 1500;
const NO_ACK = { outcome: 'uncertain', reason: 'No acknowledgement came' };

/** The messaging service. It offers each message until it is acknowledged, and shows an id only once. */
export class Server {
  connected = false;
  /** Set by the phones. */
  onArrival = (_message) => {};
  #world;
  #random;
  #unacknowledged = new Map();
  #receipts = new Map();
  #arrived = new Set();
  /** What it may deliver once more. */
  #delivered = [];

  constructor(world) {
    this.#world = world;
    this.#random = world.random('server');
  }

  /** `hooks.binding` is called once the study has no excuse for not knowing of the message. */
  write(from, content, hooks = {}) {
    const { ledger, time } = this.#world;
    const message = { id: `in-${ledger.written.length}`, from, at: time.now - ON_ITS_WAY, content };
    const entry = { ...message, order: ledger.order(), storedBy: null };
    ledger.written.push(entry);
    this.#unacknowledged.set(message.id, { message, entry, ...hooks });
    if (!this.connected) hooks.binding?.();
    return message;
  }

  holdsMailFrom(phone) {
    return [...this.#unacknowledged.values()].some(({ message }) => message.from === phone);
  }

  /** To the study, a deleted person's old message would be a stranger's new one. */
  forget(phone) {
    this.#delivered = this.#delivered.filter(({ message }) => message.from !== phone);
  }

  /** The real channels keep their own record of what they have passed on, which a restore leaves as it is. */
  forgetSince({ first }) {
    this.#delivered = this.#delivered.filter(({ entry }) => entry.storedBy < first);
  }

  mail() {
    const { ledger, troubled } = this.#world;
    const waiting = [...this.#unacknowledged.values()];
    for (const { offered } of waiting) offered?.();
    const messages = waiting.map(({ message }) => message);
    const old = troubled && this.#random.chance(0.05) && this.#random.pick(this.#delivered)?.message;
    if (old && !this.#unacknowledged.has(old.id)) {
      ledger.count('old messages redelivered');
      messages.push(old);
    }
    return { messages, receipts: [...this.#receipts.values()] };
  }

  disconnect() {
    this.connected = false;
    this.refuse();
  }

  /** The study could not take its mail, and knows that some may be waiting. */
  refuse = () => {
    for (const { binding } of this.#unacknowledged.values()) binding?.();
  };

  acknowledge = (id) => {
    const { ledger, troubled } = this.#world;
    const waiting = this.#unacknowledged.get(id);
    if (!waiting) return;
    waiting.binding?.();
    waiting.stored?.();
    waiting.entry.storedBy ??= ledger.order();
    if (troubled && this.#random.chance(0.05)) return ledger.count('inbound acks lost');
    this.#unacknowledged.delete(id);
    this.#delivered.push(waiting);
  };

  acknowledgeReceipts = (receipts) => {
    for (const { id, status } of receipts) this.#receipts.delete(`${id} ${status}`);
  };

  send = (message) => {
    const { ledger } = this.#world;
    const { arrived, result, trouble } = this.#fateOfSend();
    ledger.handed.push({ ...message, arrived, order: ledger.order() });
    if (trouble) ledger.count(trouble);
    if (arrived && !this.#arrived.has(message.id)) this.#arrive(message);
    if (result.dropped && this.connected) this.#world.faults.dropNetwork();
    return result;
  };

  #fateOfSend() {
    if (!this.connected) return { arrived: false, result: { ...NO_ACK, dropped: true } };
    const draw = this.#world.troubled ? this.#random.next() : 1;
    if (draw < 0.002 * this.#world.dropsPerSend)
      return { arrived: this.#random.chance(0.5), result: { ...NO_ACK, dropped: true } };
    if (draw > 0.5 && draw < 0.53) return { arrived: true, result: NO_ACK, trouble: 'send acks lost' };
    if (draw > 0.6 && draw < 0.61) return { arrived: false, result: NO_ACK, trouble: 'sends lost' };
    if (draw > 0.7 && draw < 0.72)
      return { arrived: false, result: { outcome: 'retry', reason: 'Busy' }, trouble: 'sends put off' };
    return { arrived: true, result: { outcome: 'sent' } };
  }

  #arrive(message) {
    const { time, troubled } = this.#world;
    const { id } = message;
    const confirm = (status) => () => this.#receipts.set(`${id} ${status}`, { id, status, at: time.now });
    this.#arrived.add(id);
    const phoneIsOff = troubled && this.#random.chance(0.2);
    time.after(phoneIsOff ? this.#random.between(0, 5 * HOUR) : 0, confirm('delivered'));
    if (this.#random.chance(0.2)) time.after(this.#random.between(0, HOUR), confirm('read'));
    this.onArrival(message);
  }
}
