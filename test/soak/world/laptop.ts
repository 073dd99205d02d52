import { fork } from 'node:child_process';
import { join } from 'node:path';
import { connect } from '../rpc.ts';

/** Only a hang takes this long. */
const HUNG_AFTER_MS = 180_000;

export class Killed extends Error {}

/** The child process that runs the study. */
export class Laptop {
  running = false;
  /** As of the study's last answer. */
  link = 'offline';
  diskFault = false;
  #folder;
  #entry;
  #handlers;
  #child;
  #rpc;
  #ended;
  #death = null;
  #fail = (_error) => {};

  constructor({ folder, entry }, handlers) {
    this.#entry = entry;
    this.#folder = folder;
    this.#handlers = handlers;
  }

  start(options) {
    this.#child = fork(this.#entry, {
      execArgv: [],
      env: { NODE_COMPILE_CACHE: join(this.#folder, 'compiled') },
    });
    this.running = true;
    this.#rpc = connect(this.#child, this.#handlers, (error) => this.#fail(error));
    // By `close`, all that the child said before it died has been heard.
    this.#ended = new Promise((resolve) =>
      this.#child.once('close', (code, signal) => {
        resolve(signal === 'SIGKILL' ? new Killed() : new Error(`The study exited with ${signal ?? code}`));
      }),
    );
    this.#ended.then((error) => {
      this.#death = error;
      this.#fail(error);
    });
    this.#death = null;
    return this.ask('open', { ...options, dataDir: join(this.#folder, 'study') });
  }

  async ask(name, input?) {
    if (this.#death) throw this.#death;
    const { promise, resolve, reject } = Promise.withResolvers();
    const watchdog = setTimeout(() => reject(new Error(`The study hung in ${name}`)), HUNG_AFTER_MS);
    this.#fail = reject;
    this.#rpc.ask(name, input).then(resolve);
    const answer = await promise.finally(() => clearTimeout(watchdog));
    this.link = answer?.link ?? this.link;
    this.diskFault = answer?.diskFault ?? this.diskFault;
    return answer;
  }

  tell(name, input) {
    this.#rpc.tell(name, input);
  }

  /** Never a later process, which a kill at another point may have made way for by then. */
  killIn(milliseconds) {
    const child = this.#child;
    setTimeout(() => child.kill('SIGKILL'), milliseconds);
  }

  async kill() {
    this.#child?.kill('SIGKILL');
    await this.#ended;
  }
}
