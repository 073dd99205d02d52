import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../shared/settings.ts';
import { checklistOf } from './checklist.ts';

const ready = () => ({
  settings: {
    ...structuredClone(DEFAULT_SETTINGS),
    study_contact: 'lab@example.org',
    crisis_contact: '988',
    consent_elsewhere: true,
    languages: ['es'],
    backup: { folder: '/media/usb/' },
    notifications: { staff: [{ name: 'Sam' }] },
  },
  status: { model_configured: true, channel: { phone: '14165550100' } },
  languages: [{ code: 'es', done: 9, total: 9, essential_missing: [] }],
  alerts: [],
  backups: [{ folder: '/media/usb/studyline-1', participants: 0 }],
  lock: { locked: true, recovery: 'confirmed', plain_copies: [] },
  notifications: { recent: [] },
  phoneCheck: { running: null, last: { channel: 'whatsapp', study_phone: '14165550100', passed: true } },
  audition: { model: DEFAULT_SETTINGS.model.name, passed: true, outdated: false },
});
const mail = (state, day) => ({ to: 'Sam', by: 'mail', state, at: `2026-03-0${day}T09:00:00Z` });

test.each([
  ['', {}],
  ['Contacts', { 'settings.crisis_contact': '' }],
  ['Contacts', { 'settings.study_contact': '' }],
  ['Consent', { 'settings.consent_elsewhere': false }],
  ['', { 'settings.consent_elsewhere': false, 'settings.consent.enabled': true }],
  ['Languages', { 'languages.0.essential_missing': ['The consent text'] }],
  ['Languages', { 'languages.0.done': 8 }],
  ['Backups', { 'settings.backup.folder': '' }],
  ['Backups', { 'settings.backup.folder': '/media/us' }],
  ['Backups', { 'backups.0.participants': null }],
  ['Backups', { alerts: [{ kind: 'backup_failed' }] }],
  ['Lock', { 'lock.recovery': 'unconfirmed' }],
  ['Lock', { 'lock.plain_copies': ['/media/usb/old'] }],
  ['Who is notified', { 'settings.notifications.staff': [] }],
  ['Who is notified', { 'notifications.recent': [mail('sent', 1), mail('failed', 2)] }],
  ['', { 'notifications.recent': [mail('failed', 1), mail('sent', 2)] }],
  ['Phone check', { 'phoneCheck.last.passed': false }],
  ['Phone check', { 'status.channel.phone': '14165550199' }],
  ['Phone check', { 'settings.channel': 'twilio' }],
  ["The model's audition", { audition: null }],
  ["The model's audition", { 'audition.model': 'another' }],
  ["The model's audition", { 'audition.outdated': true }],
  ["The model's audition", { 'audition.passed': false }],
  ['', { audition: null, 'status.model_configured': false }],
])('"%s" is left open by %j', (title, changes) => {
  const facts = ready();
  for (const [path, value] of Object.entries(changes)) {
    const keys = path.split('.');
    keys.slice(0, -1).reduce((part, key) => part[key], facts)[keys.at(-1)] = value;
  }
  const open = checklistOf(facts).filter(({ done }) => !done);
  expect(open.map((item) => item.title).join()).toBe(title);
});

test.each([
  ['sam@example.org', 'Sam is told of a crisis or a lost link.'],
  ['', 'Nobody hears of a lost link'],
])('staff with the mail address "%s" are promised only what can reach them', (email, words) => {
  const facts = ready();
  facts.settings.notifications.staff[0].email = email;
  expect(checklistOf(facts).find(({ section }) => section === 'safety').detail).toContain(words);
});
