import type { AuditionResult } from '../../shared/commands/audition.ts';
import type { Backup } from '../../shared/commands/backups.ts';
import type { LanguageStatus } from '../../shared/commands/languages.ts';
import type { LockStatus } from '../../shared/commands/lock.ts';
import type { NotificationStatus } from '../../shared/commands/notifications.ts';
import type { PhoneCheckStatus } from '../../shared/commands/phone-check.ts';
import type { SettingsView } from '../../shared/commands/settings.ts';
import type { AlertView, StudyStatus } from '../../shared/commands/study.ts';
import { ENGLISH, englishName } from '../../shared/languages.ts';
import { counted } from '../../shared/text.ts';

/** All that the checklist is read from. Nothing is ticked by hand. */
export interface Facts {
  settings: SettingsView;
  status: StudyStatus;
  languages: LanguageStatus[];
  alerts: AlertView[];
  backups: Backup[];
  lock: LockStatus;
  notifications: NotificationStatus;
  phoneCheck: PhoneCheckStatus;
  audition: AuditionResult | null;
}

interface Verdict {
  done: boolean;
  /** What is so, and what to do if it is not done. */
  detail: string;
}

export interface Item extends Verdict {
  title: string;
  /** The section of Settings in which it is done. The phone check has a screen of its own. */
  section: string | null;
}

const done = (detail: string): Verdict => ({ done: true, detail });
const open = (detail: string): Verdict => ({ done: false, detail });

function contacts({ settings: { study_contact, crisis_contact } }: Facts): Verdict {
  if (!study_contact && !crisis_contact) return open('Give a contact for HELP, and a helpline for a crisis.');
  if (!crisis_contact)
    return open('Give a helpline. Without one, someone in crisis is pointed only to emergency services.');
  if (!study_contact) return open('Give the contact that someone who sends HELP is told.');
  return done('HELP and a crisis each have a contact.');
}

function consent({ settings }: Facts): Verdict {
  if (settings.consent.enabled) return done('Everyone is asked in the chat, before anything else.');
  if (settings.consent_elsewhere) return done('You take it outside the chat, before enrolling.');
  return open('Ask for it in the chat, or say that you take it elsewhere.');
}

function translated({ settings, languages }: Facts): Verdict {
  const unsafe = languages.find(({ essential_missing }) => essential_missing.length);
  if (unsafe)
    return open(
      `${englishName(settings, unsafe.code)} is not safe to use yet: it lacks texts or words for consent, STOP or a crisis.`,
    );
  const partial = languages.find((each) => each.done < each.total);
  if (!partial) return done('Every text is translated.');
  const gaps = counted(partial.total - partial.done, 'translation');
  return open(`${englishName(settings, partial.code)} has ${gaps} missing or stale.`);
}

function isInside(folder: string, parent: string): boolean {
  const tidy = (path: string): string => `${path}/`.replace(/[\\/]+/g, '/');
  return tidy(folder).startsWith(tidy(parent));
}

function backups({ settings, status, alerts, backups: made }: Facts): Verdict {
  const { folder } = settings.backup;
  if (!folder) return open('They are kept beside the study. Choose a folder on another drive.');
  if (status.store_fault || alerts.some(({ kind }) => kind === 'backup_failed'))
    return open('The last backup failed. Check the folder, and back up again.');
  const isThere = made.some((backup) => backup.participants !== null && isInside(backup.folder, folder));
  return isThere
    ? done(`One is made every day, in ${folder}.`)
    : open(`There is none in ${folder} yet. Back up now.`);
}

function lock({ lock: { locked, recovery, plain_copies } }: Facts): Verdict {
  if (!locked) return open('Unless the disk is encrypted, whoever finds this computer can read every chat.');
  if (recovery !== 'confirmed') return open('Type the recovery key back to finish locking.');
  if (plain_copies.length) return open('Some older backups are not locked. Lock or remove them.');
  return done('The study is encrypted, and has a recovery key.');
}

function notified({ settings, notifications }: Facts): Verdict {
  const names = settings.notifications.staff.map(({ name }) => name);
  if (!names.length) return open('Nobody hears of a crisis or a lost link while away from this computer.');
  const newestFirst = notifications.recent.toSorted((a, b) => Date.parse(b.at) - Date.parse(a.at));
  const missed = names.find((name) => {
    const tries = ['mail', 'message'].flatMap(
      (way) => newestFirst.find(({ to, by }) => to === name && by === way) ?? [],
    );
    return tries.length > 0 && tries.every(({ state }) => state === 'failed');
  });
  if (missed) return open(`The last notification to ${missed} failed. Mend it, and send a test.`);
  const told = `${new Intl.ListFormat('en-GB').format(names)} ${names.length > 1 ? 'are' : 'is'} told of a crisis`;
  return done(
    settings.notifications.staff.some(({ email }) => email)
      ? `${told} or a lost link.`
      : `${told}. Nobody hears of a lost link, which needs a mail address.`,
  );
}

function phoneCheck({ settings, status: { channel }, phoneCheck: { running, last } }: Facts): Verdict {
  if (!channel.phone) return open('Link the study phone, then try it with a second phone.');
  if (running) return open('It is under way. It counts once it has been ended.');
  if (!last) return open('Try receipts, replies, polls and a restart with a second phone.');
  const inUse = settings.channel === 'twilio' ? `twilio_${settings.twilio.service}` : 'whatsapp';
  if (last.channel !== inUse || last.study_phone !== channel.phone)
    return open('The last check was of another number or channel.');
  return last.passed ? done('This number passed.') : open('The last check ended before every step was seen.');
}

function audition({ settings: { model }, status, audition: result }: Facts): Verdict {
  if (!status.model_configured) return done('There is no model to audition. The scripted coach answers.');
  if (!result) return open(`${model.name} has not been auditioned.`);
  if (result.model !== model.name)
    return open(`The last audition was of ${result.model}, not ${model.name}.`);
  if (result.outdated) return open("The model's settings or prompts have changed since its audition.");
  return result.passed ? done(`${model.name} passed.`) : open(`${model.name} failed. Read the transcripts.`);
}

export function checklistOf(facts: Facts): Item[] {
  const isTranslated = facts.settings.languages.some((code) => code !== ENGLISH);
  return [
    { title: 'Contacts', section: 'study', ...contacts(facts) },
    { title: 'Consent', section: 'joining', ...consent(facts) },
    ...(isTranslated ? [{ title: 'Languages', section: 'languages', ...translated(facts) }] : []),
    { title: 'Backups', section: 'backups', ...backups(facts) },
    { title: 'Lock', section: 'lock', ...lock(facts) },
    { title: 'Who is notified', section: 'safety', ...notified(facts) },
    { title: 'Phone check', section: null, ...phoneCheck(facts) },
    { title: "The model's audition", section: 'model', ...audition(facts) },
  ];
}
