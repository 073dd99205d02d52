import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { isDiskFault } from '../../../src/main/platform/store/store.ts';

/** Bytes do not pass between the processes, so a file comes as text. */
function withFiles(message) {
  const attachments = message.content.attachments?.map(({ mime, content }) => ({
    mime,
    bytes: Buffer.from(content),
  }));
  return { ...message, content: { ...message.content, attachments } };
}

/** The study's end of a channel whose server and phones are in the parent process. */
export class RemoteChannel {
  nativePolls = true;
  paced = true;
  state = 'connecting';
  #world;
  #kills;
  #deliveries = Promise.resolve();

  constructor(world, kills) {
    this.#world = world;
    this.#kills = kills;
  }

  factory = (host) => {
    this.host = host;
    this.state = 'connecting';
    return this;
  };

  status() {
    return { channel: 'whatsapp', state: this.state, advice: '' };
  }

  async start() {}

  async stop() {}

  typing() {}

  resume() {
    this.#become('connecting');
  }

  async send(message) {
    if (this.state !== 'open') return { outcome: 'offline' };
    this.#kills.pass('before sending');
    const { dropped, ...result } = await this.#world.ask('send', { ...message, at: this.host.clock.now() });
    this.#kills.pass('after sending');
    if (dropped) this.#become('offline');
    return result;
  }

  /** `caughtUp` stands for the 30 s that the study waits before it carries on offline. */
  stayOffline() {
    this.#become('offline');
    this.host.caughtUp();
  }

  async connect(mail) {
    this.#become('open');
    await this.deliver(mail);
    this.host.caughtUp();
  }

  deliver(mail) {
    this.#deliveries = this.#deliveries.then(() => this.#take(mail));
    return this.#deliveries;
  }

  /** Lets the study run between two messages, as a network does. What is not acknowledged comes again. */
  async #take({ messages, receipts }) {
    try {
      for (const message of messages) {
        await yieldToEventLoop();
        this.#kills.receiving = message.content.body === 'STOP' ? 'a STOP' : 'a message';
        this.host.receive(withFiles(message));
        this.#kills.receiving = null;
        this.#kills.pass('before acknowledging');
        this.#world.tell('acknowledge', message.id);
      }
      this.host.store.transaction(() => receipts.forEach(this.host.receipt));
      if (receipts.length) this.#world.tell('acknowledgeReceipts', receipts);
    } catch (error) {
      if (!isDiskFault(error)) throw error;
      this.#kills.receiving = null;
      this.#world.tell('refuse');
    }
  }

  #become(state) {
    this.state = state;
    this.host.statusChanged();
  }
}
