// Drives a real study on a real SQLite file, so that a scenario reads like the chat it checks:
//
//   const study = await rehearse();
//   const ana = await study.enrol();
//   await ana.says('I want to walk more');
//   await study.pass({ hours: 5 });
//   await study.restart();
//   expect(ana.got('reminder')).toHaveLength(1);
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { wallClock } from '../../src/main/platform/calendar/calendar.ts';
import { openStudy } from '../../src/main/study.ts';
import { startFakeOpenAi } from '../fakes/openai.ts';
import { withEmptyDatabase } from './empty-database.ts';
import { newDataFolder } from './scratch.ts';

export const TORONTO = 'America/Toronto';
/** A Monday, 08:00 in Toronto, six days before its clocks go forward. */
export const START = '2026-03-02T13:00:00Z';

export const PROFILE = {
  habit_domain: 'walking',
  prompt_anchor: 'after breakfast',
  motivational_frame: 'to have more energy',
  preferred_time: '09:00',
};

export function scratchFolder() {
  const folder = newDataFolder();
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const seconds = ({ days = 0, hours = 0, minutes = 0, seconds = 0 }) =>
  ((days * 24 + hours) * 60 + minutes) * 60 + seconds;

/** One person's simulated phone. */
class Phone {
  constructor(study, number) {
    this.study = study;
    this.number = number;
  }

  /** Sends without waiting for an answer. */
  writes(message) {
    return this.study.run('rehearsal.inbound', {
      from: this.number,
      ...(typeof message === 'string' ? { body: message } : message),
    });
  }

  /** Sends each in turn, and returns the text of all that the last one brought back. */
  async says(...messages) {
    let before = 0;
    for (const message of messages) {
      before = this.got().length;
      await this.writes(message);
      await this.study.settle();
    }
    return this.got()
      .slice(before)
      .map(({ body }) => body)
      .join('\n');
  }

  votes(vote) {
    return this.says({ vote });
  }

  got(kind?: string) {
    return this.study.context.rehearsal.phones
      .received(this.number)
      .filter((message) => !kind || message.kind === kind);
  }

  /** Local "YYYY-MM-DD HH:MM" of each message of a kind. */
  gotAt(kind, zone = TORONTO) {
    return this.got(kind).map(({ time }) => Object.values(wallClock(time * 1000, zone)).join(' '));
  }

  /** Runs a command about this participant. */
  run(name, input = {}) {
    return this.study.run(name, { participant_id: this.id, ...input });
  }

  async profile() {
    return (await this.run('coaching.state')).profile;
  }
}

export class TestStudy {
  #enrolled = 0;

  /** `options` are `openStudy`'s. The laptop's clock stands still, so only `pass` moves time. */
  constructor(options) {
    this.options = {
      dataDir: options?.dataDir ?? (options?.storage ? scratchFolder() : withEmptyDatabase(scratchFolder())),
      mode: 'rehearsal',
      clock: { now: () => Date.parse(START) },
      ...options,
    };
    /** Set to false for a test that means to cause an error. */
    this.expectsCleanLog = true;
    onTestFinished(async () => {
      await this.study?.close();
      if (this.expectsCleanLog)
        expect(
          this.log()
            .split('\n')
            .filter((line) => line.includes('"level":50')),
        ).toEqual([]);
    });
  }

  get context() {
    return this.study.context;
  }

  log() {
    return readFileSync(join(this.options.dataDir, 'studyline.log'), 'utf8');
  }

  async open() {
    this.study = await openStudy(this.options);
    return this;
  }

  async restart() {
    await this.study.close();
    await this.open();
    await this.settle();
  }

  /** Also checks the result against the contract. */
  async run(name, input = {}) {
    const result = await this.study.run(name, input);
    this.context.registry.commands.get(name).result.parse(result);
    return result;
  }

  settle() {
    return this.context.runtime.settle();
  }

  /** Time passes with the study running, and then the app restarts, as it may at any moment. */
  async pass(duration) {
    await this.run('rehearsal.clock', { advance_seconds: seconds(duration) });
    await this.restart();
  }

  /** The laptop is closed for this long. */
  async sleep(duration) {
    await this.run('rehearsal.clock', { advance_seconds: seconds(duration), asleep: true });
  }

  phone(number = `1416555${String(100 + this.#enrolled++).padStart(4, '0')}`) {
    return new Phone(this, number);
  }

  async enrol({ phone_number, ...details } = {}) {
    const phone = this.phone(phone_number);
    phone.id = (await this.run('participants.enrol', { phone_number: phone.number, ...details })).id;
    await this.settle();
    return phone;
  }

  /** A participant who is past intake, with a prompt at 09:00 unless told otherwise. */
  async coached({ schedule = { fixed_time: '09:00' }, ...details } = {}) {
    const phone = await this.enrol(details);
    await phone.run('coaching.setState', { profile: PROFILE, conversation_state: 'FEEDBACK' });
    phone.schedule = await phone.run('schedules.create', schedule);
    return phone;
  }

  async alerts() {
    return (await this.run('alerts.list')).map(({ kind }) => kind);
  }
}

export const SETTINGS = {
  timezone: TORONTO,
  default_country: 'CA',
  study_contact: 'lab@example.org',
  crisis_contact: 'call or text 988',
};

/** `openai: true` also starts the fake endpoint, as `study.openai`, and points the real client at it. */
export async function rehearse({ settings = {}, openai = false, ...options } = {}) {
  const fake = openai ? await startFakeOpenAi() : undefined;
  if (fake) {
    options.environment = { OPENAI_API_KEY: fake.apiKey, OPENAI_BASE_URL: fake.url, ...options.environment };
    onTestFinished(async () => {
      await fake.close();
      expect(fake.violations).toEqual([]);
    });
  }
  const study = await new TestStudy(options).open();
  study.openai = fake;
  await study.run('settings.update', { ...SETTINGS, ...settings });
  return study;
}

export const statusOf = async (phone) => (await phone.run('participants.get')).status;
