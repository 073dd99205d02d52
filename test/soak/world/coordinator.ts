import { DAILY_OUTREACH, QUESTIONNAIRES, STEPS, settingsOf } from './design.ts';

class DiskFull extends Error {}

/** Works through a list of tasks, and repeats one that a crash or a full disk cut short. */
export class Coordinator {
  #world;
  #tasks = [];

  constructor(world) {
    this.#world = world;
  }

  plan(task) {
    this.#tasks.push(task);
  }

  /** For a task that waits, without holding up the others, until the study is up to date and `isReady`. */
  planWhenSteady(task, isReady = () => true) {
    const world = this.#world;
    this.plan(() =>
      world.isSteady() && isReady() ? task() : world.time.after(1, () => this.planWhenSteady(task, isReady)),
    );
  }

  setUpStudy(seed) {
    const { ledger, time } = this.#world;
    const { body, hour } = DAILY_OUTREACH;
    ledger.design = { steps: STEPS, questionnaires: QUESTIONNAIRES, outreach: DAILY_OUTREACH };
    this.plan(() => this.run('settings.update', settingsOf(seed)));
    for (const each of QUESTIONNAIRES) this.plan(() => this.run('questionnaires.save', each));
    this.plan(() => this.run('plan.set', { steps: STEPS }));
    this.plan(() => {
      const schedule = { hour, timezone: 'UTC' };
      ledger.outreachFrom = time.onLaptop;
      return this.run('outreach.schedule', { body, group: {}, schedule, idempotency_key: 'daily' });
    });
  }

  async work() {
    try {
      for (; this.#tasks.length; this.#tasks.shift()) await this.#tasks[0]();
    } catch (error) {
      if (!(error instanceof DiskFull)) throw error;
    }
  }

  /** A refusal stops the soak, unless its code is `expected`. */
  async run(name, input = {}, expected = null) {
    const { result, refused, message } = await this.#world.laptop.ask('command', { name, input });
    if (!refused || refused === expected) return result;
    throw refused === 'unavailable' && this.#world.laptop.diskFault
      ? new DiskFull()
      : new Error(`${name}: ${message}`);
  }

  async enrol(participant) {
    const { phone, name, timezone, language, choosesLanguage } = participant;
    const [known] = (await this.run('participants.list', { search: phone })).participants;
    const details = { phone_number: phone, name, timezone, ...(choosesLanguage ? {} : { language }) };
    participant.id = (known ?? (await this.run('participants.enrol', details))).id;
    this.#world.ledger.people[phone] = { id: participant.id, name, language: details.language };
  }
}
