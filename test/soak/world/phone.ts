import { says } from '../checker/texts.ts';
import { QUESTIONNAIRES, SCREENING } from './design.ts';
import { DAY, HOUR, MINUTE } from './time.ts';

const LANGUAGES = { en: ['1', 'English'], es: ['2', 'Español'], fr: ['3', 'Français'] };
const YES = { en: ['yes', 'Yes!', 'yep'], es: ['sí', 'Si'], fr: ['oui', 'Oui !'] };
const NO = { en: ['no', 'No.', 'nope'], es: ['no'], fr: ['non'] };
const ITEMS = QUESTIONNAIRES.flatMap(({ items }) => items).filter(({ text }) => text);
const PROPOSALS = [
  'propose',
  'propose_accepted',
  'propose_counter',
  'propose_changed',
  'clarify',
  'ask_again',
];
/** What they answer at intake, and where the model files it. */
export const INTAKE = [
  ['walking', 'habit_domain'],
  ['after breakfast', 'prompt_anchor'],
  ['to have more energy', 'motivational_frame'],
  ['9am', 'preferred_time'],
  ['nothing else', 'additional_info'],
];

/** Answers what the study asks, knowing only what its screen shows. The ledger is told what each answer meant. */
export class Phone {
  intakeAnswers = 0;
  /** Past consent, screening and intake, in which any words would be taken for an answer. */
  isSettled = false;
  isRejected = false;
  /** Until when a free-text question may be open, which would take any chat for its answer. */
  quietUntil = 0;
  #world;
  #owner;
  #random;
  #isApproved = false;
  #hasAskedBack = false;
  /** The message at the foot of the chat, unless that is their own. */
  #last = null;
  #lastItem = null;

  constructor(world, owner, random) {
    this.#world = world;
    this.#owner = owner;
    this.#random = random;
  }

  sees(message) {
    const { kind, body, options } = message;
    const has = (...keys) => keys.some((key) => says(body, key));
    const item = kind === 'questionnaire' && ITEMS.find(({ text }) => body.includes(text));
    const screening = SCREENING.find(({ text }) => body.includes(text));
    this.#last = message;
    this.isRejected ||= has('screening.rejected');
    this.#isApproved ||= has('screening.approved');
    if (has('questionnaires.finished') && this.#lastItem?.type === 'text') this.quietUntil = 0;
    this.#lastItem = item || this.#lastItem;
    this.isSettled ||= kind === 'prompt' || kind === 'done_poll';

    if (item) this.#answerItem(message, item);
    else if (kind === 'done_poll') this.#giveOutcome(message);
    else if (screening) this.#describe(message, screening.topic);
    else if (body.includes(LANGUAGES.es[1]) && body.includes(LANGUAGES.fr[1])) this.#chooseLanguage(message);
    else if (has('participation.consent_question', 'participation.consent_unclear')) this.#consent(message);
    else if (has(...PROPOSALS.map((key) => `pairs.${key}`))) this.#yesOrNo(message, 'meeting', 0.9, HOUR);
    else if (has('pairs.ask_alternative')) this.#suggestTime(message);
    else if (has('pairs.ask_met')) this.#yesOrNo(message, 'met', 0.7, HOUR);
    else if (has('pairs.relay_open') || (kind === 'relay' && this.#random.chance(0.5)))
      this.#soon(3 * HOUR, () => this.#owner.chat());
    else if (kind === 'reply' && this.#isApproved && !this.isSettled) this.#answerIntake(message);
    else if (options && this.#random.chance(0.2))
      this.#soon(6 * HOUR, () => this.#vote(message, this.#random.pick(options)));
  }

  write(content, hooks = {}) {
    const { troubled, server } = this.#world;
    if (!troubled || !this.#owner.id || this.#owner.isSilent) return null;
    this.#last = null;
    return server.write(this.#owner.phone, content, hooks);
  }

  #soon(most, action) {
    this.#world.time.after(this.#random.between(1, most), action);
  }

  #note(written, question, meant) {
    if (written && meant) this.#world.ledger.meant.push({ ...meant, id: written.id, question: question.id });
  }

  #vote(question, label, meant?) {
    this.#note(this.write({ type: 'vote', pollId: question.id, label }), question, meant);
  }

  /** As people do, they quote a question that is no longer the last thing in the chat. */
  #type(question, body, meant?) {
    const quotes = this.#last !== question || this.#random.chance(0.15);
    const content = { type: 'text', body, ...(quotes && { quotedId: question.id }) };
    this.#note(this.write(content), question, meant);
  }

  #wordFor(isYes) {
    return this.#random.pick((isYes ? YES : NO)[this.#owner.language]);
  }

  #chooseLanguage(question) {
    const { language } = this.#owner;
    const body = this.#random.pick(LANGUAGES[language]);
    this.#soon(20 * MINUTE, () => this.#type(question, body, { about: 'language', value: language }));
  }

  /** Some ask a question first, and one who cannot make up their mind never gets further. */
  #consent(question) {
    const { consents } = this.#owner;
    const asksBack = !this.#hasAskedBack && (consents === null || this.#random.chance(0.2));
    this.#hasAskedBack = true;
    this.#soon(20 * MINUTE, () => {
      if (asksBack) this.#type(question, 'ok but who will see my answers?');
      else if (consents !== null)
        this.#type(question, this.#wordFor(consents), { about: 'consent', value: consents });
    });
  }

  #describe(question, about) {
    const value = `Mostly ${this.#owner.secret} and thereabouts, W${this.#world.ledger.order()}`;
    this.#soon(20 * MINUTE, () => this.#type(question, value, { about, value }));
  }

  /** The coach that guides by choices gets the first of them. */
  #answerIntake(question) {
    if (this.intakeAnswers >= 2 * INTAKE.length) return;
    const isListed = /^1\W/m.test(question.body);
    const [answer] = isListed ? ['1'] : (INTAKE[this.intakeAnswers] ?? []);
    if (!answer || says(question.body, 'coach.no_coach_welcome')) this.isSettled = true;
    else {
      this.intakeAnswers++;
      this.#soon(20 * MINUTE, () => this.#type(question, answer));
    }
  }

  #yesOrNo(question, about, likelihood, within) {
    const value = this.#random.chance(likelihood);
    this.#soon(within, () => {
      if (question.options) this.#vote(question, question.options[value ? 0 : 1], { about, value });
      else this.#type(question, this.#wordFor(value), { about, value });
    });
  }

  #suggestTime(question) {
    const format = new Intl.DateTimeFormat(this.#owner.language, { day: 'numeric', month: 'long' });
    const day = format.format(this.#world.time.now + 4 * DAY);
    this.#soon(HOUR, () => this.#type(question, `${day} 18:00`, { about: 'meeting', value: true }));
  }

  /** By a tap, the label or a word. A few change their mind. */
  #giveOutcome(question) {
    const give = () => {
      const value = this.#random.chance(0.6);
      const label = question.options[value ? 0 : 1];
      const meant = { about: 'outcome', value };
      if (this.#random.chance(0.6)) this.#vote(question, label, meant);
      else this.#type(question, this.#random.pick([label, this.#wordFor(value)]), meant);
    };
    for (const likelihood of [0.75, 0.15]) if (this.#random.chance(likelihood)) this.#soon(6 * HOUR, give);
  }

  #answerItem(question, item) {
    const isFree = item.type === 'text';
    if (!isFree && this.#random.chance(0.1)) return;
    const give = () => {
      const { value, typed, label } = this.#valueFor(question, item);
      const meant = { about: 'item', item: item.name, value };
      if (label && this.#random.chance(0.6)) this.#vote(question, label, meant);
      else this.#type(question, typed, meant);
    };
    if (isFree) this.quietUntil = this.#world.time.now + 4 * DAY;
    this.#soon(this.#random.pick([10 * MINUTE, 10 * MINUTE, HOUR]), give);
    if (item.type === 'scale' && this.#random.chance(0.1)) this.#soon(2 * HOUR, give);
  }

  /** `value` is as the export should show it. */
  #valueFor({ options: labels = [] }, { type, min, max, options }) {
    const random = this.#random;
    if (type === 'text') {
      const value = `The walk past ${this.#owner.secret}, W${this.#world.ledger.order()}`;
      return { value, typed: value };
    }
    if (type === 'yes_no') {
      const isYes = random.chance(0.5);
      return { value: isYes ? '1' : '0', typed: this.#wordFor(isYes), label: labels[isYes ? 0 : 1] };
    }
    if (type === 'many') {
      const chosen = random.pick([[1], [2], [1, 3], [1, 2, 3]]);
      return { value: chosen.map((at) => options[at - 1].value).join(';'), typed: chosen.join(', ') };
    }
    if (type === 'choice') {
      const at = random.between(0, options.length - 1);
      return { value: options[at].value, typed: options[at].label, label: labels[at] };
    }
    const number = random.between(min, max);
    return { value: String(number), typed: String(number), label: labels[number - min] };
  }
}
