import { ownName } from '../../../shared/languages.ts';
import { DAY, HOUR } from '../../../shared/time.ts';
import { markNeedsReply } from '../attention/marks.ts';
import type { Context } from '../feature/context.ts';
import type { Feature } from '../feature/feature.ts';
import { noteEvent } from '../feature/timeline.ts';
import { packOf } from '../language/languages.ts';
import { withoutRequestWords } from '../language/read-request.ts';
import { sayLanguage as say } from '../language/speakers.ts';
import { admitIfEligible, greeting, queueGreeting } from '../participants/enrol.ts';
import type { Outgoing } from '../participants/outgoing.ts';
import { getPerson } from '../participants/people.ts';
import { whyNotSend } from '../participants/restrictions.ts';
import { type Person, people } from '../participants/tables.ts';
import type { Responder } from '../participants/turn.ts';
import { ask } from '../questions/ask.ts';
import { askingsOf } from '../questions/floor.ts';
import type { QuestionKind } from '../questions/kind.ts';
import { putQuestion } from '../questions/put.ts';
import { cancelQuestions } from '../questions/queue.ts';
import { updateQuestion } from '../questions/records.ts';
import {
  awaitsLanguage,
  chooseLanguage,
  LANGUAGE,
  languageAsked,
  OPENING,
  tellLanguage,
} from './choose-language.ts';

/** Nobody is kept from the study for want of a choice. */
const MOST_ASKINGS = 2;

function goOnWithout(ctx: Context, personId: string, pace: 'reply' | 'bulk'): void {
  const entryId = noteEvent(ctx, personId, 'status', 'No language was chosen, so the default is used');
  queueGreeting(ctx, admitIfEligible(ctx, personId, entryId), pace);
}

const languageQuestion: QuestionKind = {
  name: LANGUAGE,
  readReply(text, { options }, _language, { settings }) {
    const packs = settings.languages.map((code) => packOf(settings, code));
    const numbers = [text, withoutRequestWords(text)].flatMap((typed) =>
      packs.flatMap((pack) => pack.readNumber(typed) ?? []),
    );
    return options[(numbers[0] ?? 0) - 1]?.id ?? null;
  },
  answered(ctx, { personId, ref }, { value }, previous) {
    const person = getPerson(ctx, personId);
    if (typeof value === 'string')
      chooseLanguage(ctx, person, value, { opens: ref === OPENING && !previous });
  },
  expired(ctx, { personId, ref }) {
    if (ref === OPENING) goOnWithout(ctx, personId, 'bulk');
  },
};

/** Asks which language they want, with a line in each. One that is still open is put again. */
export function offerLanguages(ctx: Context, person: Person, sending: Partial<Outgoing> = {}): void {
  const { settings } = ctx;
  const opens = awaitsLanguage(ctx, person);
  const open = languageAsked(ctx, person.id);
  const options = settings.languages.map((id) => ({ id, label: ownName(settings, id) }));
  const lines = options.map(({ id: language, label }, index) => {
    const reader = { ...person, language };
    const offer = say(ctx, reader, 'offer', { language: label, number: index + 1 });
    return opens && open?.state !== 'open' ? `${say(ctx, reader, 'hello')} ${offer}` : offer;
  });
  const purpose = !opens ? 'acknowledgement' : person.awaitingConsent ? 'consent' : 'automatic';
  const message = { ...sending, kind: 'notice', purpose, body: lines.join('\n') } as const;
  if (open?.state === 'open') putQuestion(ctx, person, updateQuestion(ctx, open, { options }), message);
  else {
    const asked = {
      type: 'choice',
      options,
      ref: opens ? OPENING : '',
      openForMs: opens ? DAY : HOUR,
    } as const;
    ask(ctx, person, languageQuestion, asked, message);
  }
}

/** Comes before consent. An answer never gets this far, since it is counted as it arrives. */
export const languageResponder: Responder = (ctx, { person, messages, sending }) => {
  if (!awaitsLanguage(ctx, person)) return null;
  const asked = languageAsked(ctx, person.id);
  const open = asked?.state === 'open' ? asked : undefined;
  // They are answering what was asked before the study had a second language.
  if (!open && messages.some(({ detail }) => detail?.replyTo)) return null;
  return () => {
    const askings = open ? askingsOf(ctx, open).filter(({ unsentReason }) => !unsentReason) : [];
    if (askings.some(({ sentAt }) => sentAt === null)) return;
    if (!open || !messages.length || askings.length < MOST_ASKINGS)
      return offerLanguages(ctx, person, sending);
    updateQuestion(ctx, open, { state: 'expired', expiresAt: ctx.clock.now() });
    markNeedsReply(ctx, person.id, 'not_understood');
    tellLanguage(ctx, person, 'not_chosen');
    goOnWithout(ctx, person.id, 'reply');
  };
};

/** A pause, a hold or a STOP can end the question, and nothing else would start them. */
function askIfDropped(ctx: Context, { personId }: { personId: string }): void {
  const person = getPerson(ctx, personId);
  if (!awaitsLanguage(ctx, person) || whyNotSend(person, 'consent') || greeting.isSet(ctx, personId)) return;
  if (languageAsked(ctx, personId)?.state === 'cancelled') queueGreeting(ctx, person, 'bulk');
}

export const languageChoiceFeature: Feature = {
  questions: [languageQuestion],
  participants: {
    delaysAdmission(ctx, personId) {
      if (ctx.settings.languages.length < 2) return false;
      const person = getPerson(ctx, personId);
      // Someone who is left to write first has not been asked, and may never write.
      return awaitsLanguage(ctx, person) && !(person.writesFirst && person.lastInboundAt === null);
    },
  },
  on: {
    statusChanged: askIfDropped,
    restrictionsChanged: askIfDropped,
    settingsChanged(ctx, { before }) {
      if (before.languages.length < 2 || ctx.settings.languages.length > 1) return;
      for (const { id, eligibleAt } of ctx.store.all(people, { role: 'participant', language: '' })) {
        const asked = languageAsked(ctx, id);
        cancelQuestions(ctx, id, ({ kind }) => kind === LANGUAGE);
        if (asked?.ref === OPENING && asked.state === 'open') goOnWithout(ctx, id, 'bulk');
        else if (eligibleAt === null) admitIfEligible(ctx, id, 0);
      }
    },
  },
};
