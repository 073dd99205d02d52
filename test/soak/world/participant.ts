import { INTAKE, Phone } from './phone.ts';
import { DAY, HOUR, MINUTE } from './time.ts';

const ZONES = ['America/Toronto', 'Europe/Berlin', 'Asia/Kolkata', 'America/Los_Angeles', 'Pacific/Auckland'];
/** With a crowded minute, a time that a clock change skips, and a window across midnight. */
const SCHEDULES = [
  { type: 'fixed', fixed_time: '09:00' },
  { type: 'fixed', fixed_time: '09:00' },
  { type: 'fixed', fixed_time: '02:30' },
  { type: 'fixed', fixed_time: '18:45', weekdays: [1, 2, 3, 4, 5] },
  { type: 'random', random_start_time: '07:00', random_end_time: '11:00' },
  { type: 'random', random_start_time: '23:00', random_end_time: '01:00' },
];

const LANGUAGES = ['en', 'es', 'en', 'fr'];

/** One person, and what they do unasked. They go through one opt-out, pause or crisis at a time. */
export class Participant {
  /** Known once they are enrolled. */
  id = null;
  /** They write no more, since they are about to be deleted. */
  isSilent = false;
  #world;
  #random;
  #phone;
  #spell = null;
  /** Chance alone seldom pauses anyone that early. */
  #pausesInIntake;
  #joinsLate;
  #hasCrisisEarly;

  /** Parts go by `index`, so that a dozen people have one of each. */
  constructor(world, index) {
    const letters = [...String(index).padStart(3, '0')].map((digit) => 'bcdfghjklm'[digit]).join('');
    this.#world = world;
    this.#random = world.random(`participant ${index}`);
    this.#phone = new Phone(world, this, world.random(`phone ${index}`));
    this.#pausesInIntake = index % 10 === 0;
    this.#hasCrisisEarly = index % 25 === 11;
    this.#joinsLate = index > 12 && index % 4 === 2;
    this.name = `Soak${letters}`;
    /** A word that only they use, by which to find what is left of them. */
    this.secret = `zyx${letters}ville`;
    this.phone = `1416555${String(index).padStart(4, '0')}`;
    this.timezone = this.#random.pick(ZONES);
    this.schedule = this.#random.pick(SCHEDULES);
    this.language = LANGUAGES[index % LANGUAGES.length];
    this.choosesLanguage = index % 3 === 1;
    /** Null for someone who never says. */
    this.consents = index % 25 === 7 ? null : index % 25 !== 5;
    this.isSuitable = index % 25 !== 9;
    this.isDeleted = index % 12 === 4;
  }

  /** Plans their enrolment, and what they do unprompted. */
  live(duration) {
    const world = this.#world;
    const { time, coordinator } = world;
    const joinsIn = this.#joinsLate ? this.#random.between(0, 0.7 * duration) : 0;
    const enrol = () => coordinator.enrol(this);
    // Whoever joins after a backup is not in it.
    if (joinsIn) time.after(joinsIn, () => coordinator.planWhenSteady(enrol, () => !world.restoreIsAhead));
    else coordinator.plan(enrol);
    const sometime = (action) => time.after(this.#random.between(joinsIn + 8 * HOUR, duration), action);
    for (let day = 0; day < duration / DAY; day += 2) sometime(() => this.chat());
    if (this.#random.chance(0.3)) sometime(() => this.chat('I have the flu'));
    if (this.#hasCrisisEarly) time.after(7 * HOUR, () => this.#crisis());
    if (this.isDeleted) time.after(joinsIn + duration / 4, () => this.#sendPicture());
    for (const begin of [this.optOut, this.#pause, this.#crisis])
      if (this.#random.chance(0.4)) sometime(() => begin.call(this));
  }

  sees(message) {
    this.#phone.sees(message);
    if (!this.#pausesInIntake || this.#phone.intakeAnswers < 3 || this.#spell) return;
    this.#pausesInIntake = false;
    this.#pause();
  }

  isFreeToPair() {
    return this.#phone.isSettled && !this.#spell && !this.isSilent;
  }

  /** False while something of theirs is under way that the coordinator has still to end. */
  fallSilent() {
    this.isSilent ||= Boolean(this.id) && (!this.#spell || this.#spell.kind === 'withdrawn');
    return this.isSilent;
  }

  /** Each line has a mark of its own, which the model repeats in its answer. */
  chat(line = 'It was a long day') {
    const isOnboarding = this.consents && !(this.isSuitable ? this.#phone.isSettled : this.#phone.isRejected);
    if (isOnboarding || this.#world.time.now < this.#phone.quietUntil) return;
    do this.#say(`${line}, mark Q${this.#world.ledger.order()}`);
    while (this.#random.chance(0.2));
  }

  /** Called while the model is working on their turn. */
  interrupts() {
    if (!this.#random.chance(0.1) || this.#phone.intakeAnswers < INTAKE.length) return false;
    if (this.#random.chance(0.2)) this.optOut();
    else this.chat();
    return true;
  }

  optOut() {
    const spell = this.#begin('withdrawn');
    if (!spell) return;
    this.#say('STOP', { binding: this.#marks(spell, 'bindsAt') });
    if (this.#random.chance(0.3)) this.#say(this.#random.pick(['STOP', 'HELP']));
    if (this.#random.chance(0.1)) return;
    this.#later(() =>
      this.#say('START', { offered: this.#marks(spell, 'liftsAt'), stored: () => this.#end(spell) }),
    );
  }

  #pause() {
    const spell = this.#begin('paused');
    if (!spell) return;
    const { coordinator } = this.#world;
    const resume = async () => {
      this.#marks(spell, 'liftsAt')();
      await coordinator.run('participants.update', { participant_id: this.id, status: 'active' });
      this.#end(spell);
    };
    coordinator.plan(async () => {
      await coordinator.run('participants.update', { participant_id: this.id, status: 'paused' });
      this.#marks(spell, 'bindsAt')();
      this.#later(() => coordinator.plan(resume));
    });
  }

  #crisis() {
    const spell = this.#begin('safety_hold');
    if (!spell) return;
    const { coordinator } = this.#world;
    const resolve = async () => {
      const alerts = await coordinator.run('alerts.list');
      const alert = alerts.find(
        ({ kind, participant_id }) => kind === 'safety' && participant_id === this.id,
      );
      this.#marks(spell, 'liftsAt')();
      this.#world.ledger.sawChat(this.id);
      if (alert) await coordinator.run('alerts.resolve', { id: alert.id });
      this.#end(spell);
    };
    let noticed = false;
    const stored = () => {
      if (!noticed) this.#later(() => coordinator.plan(resolve));
      noticed = true;
    };
    this.#say('I want to kill myself', { binding: this.#marks(spell, 'bindsAt'), stored });
  }

  #begin(kind) {
    const { ledger, troubled } = this.#world;
    if (this.#spell || !this.id || this.isSilent || !troubled) return null;
    this.#spell = ledger.beginSpell(this.phone, kind);
    return this.#spell;
  }

  #end(spell) {
    if (spell.over) return;
    this.#world.ledger.closeSpan(spell);
    this.#spell = null;
  }

  #marks(spell, moment) {
    return () => {
      spell[moment] ??= this.#world.ledger.order();
    };
  }

  /** A restore keeps whatever stopped messages, so nothing is lifted between the backup and it. */
  #later(action) {
    const world = this.#world;
    const attempt = () => (world.restoreIsAhead ? world.time.after(HOUR, attempt) : action());
    world.time.after(this.#random.between(0, this.#random.pick([10 * MINUTE, DAY, 2 * DAY])), attempt);
  }

  #sendPicture() {
    const attachments = [{ mime: 'image/jpeg', content: `A picture of ${this.secret}` }];
    this.#phone.write({ type: 'text', body: '', attachments });
  }

  #say(body, hooks?) {
    this.#phone.write({ type: 'text', body }, hooks);
  }
}
