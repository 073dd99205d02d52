import { cpSync, globSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder, TestStudy } from '../support/rehearsal.ts';
import { CAST, phoneOf } from './cast.ts';
import { OPTIONS } from './contents.ts';

export const FORMATS = globSync('format-*', { cwd: import.meta.dirname });

export function copyOf(format, part) {
  const folder = scratchFolder();
  cpSync(join(import.meta.dirname, format, part), folder, { recursive: true });
  return folder;
}

/** The study, and a phone for each of the cast. A phone's `news` is what it has got since the folder was kept. */
export async function openKept(format, options = {}) {
  const study = new TestStudy({ ...OPTIONS, ...options, dataDir: options.dataDir ?? copyOf(format, 'data') });
  await study.open();
  const before = new Set(study.context.rehearsal.phones.received().map(({ id }) => id));
  const { participants } = await study.run('participants.list');
  const phones = Object.keys(CAST).map((name) => {
    const phone = study.phone(phoneOf(name));
    phone.id = participants.find((each) => each.phone_number === phone.number)?.id;
    phone.news = (kind) => phone.got(kind).flatMap(({ id, body }) => (before.has(id) ? [] : body));
    return [name, phone];
  });
  return { study, ...Object.fromEntries(phones) };
}
