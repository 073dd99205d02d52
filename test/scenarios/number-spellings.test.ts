import { createHmac } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { DO_NOT_CONTACT_FILE } from '../../src/main/core/participants/do-not-contact.ts';
import { people } from '../../src/main/core/participants/tables.ts';
import { recordedResponses } from '../../src/main/features/outreach/tables.ts';
import { rehearse, statusOf } from '../support/rehearsal.ts';

const [SHORT, LONG] = ['541123456789', '5491123456789'];
const OTHER = '14165550177';

/** Format 1 keyed an Argentine number as it was spelt. */
const asInFormat1 = (study, from, address) =>
  study.context.store.update(people, { address: from }, { address, addressKey: address });

describe.each([
  [SHORT, LONG],
  [LONG, SHORT],
])('an Argentine mobile known as %s that writes as %s', (known, writes) => {
  test('is one person, whose STOP counts', async () => {
    const study = await rehearse();
    const ana = await study.enrol({ phone_number: known });
    await expect(study.enrol({ phone_number: writes })).rejects.toMatchObject({ code: 'conflict' });
    await study.phone(writes).says('STOP');
    expect(await statusOf(ana)).toBe('withdrawn');
  });

  test('is found in an older folder, and erased from it', async () => {
    const study = await rehearse();
    const { id } = await study.enrol({ phone_number: known });
    asInFormat1(study, known, known);
    study.context.store.insert(recordedResponses, { address: writes, addressKey: writes, body: 'x', at: 0 });
    await study.restart();
    await study.phone(writes).says('Hola');
    expect(await study.run('participants.unknownSenders')).toEqual([]);
    await study.run('participants.delete', { participant_ids: [id] });
    expect(study.context.store.all(recordedResponses)).toEqual([]);
  });

  test('is withdrawn by a STOP that an older folder missed, until they send START', async () => {
    const study = await rehearse();
    const ana = await study.enrol({ phone_number: known });
    asInFormat1(study, known, known);
    const key = 'a'.repeat(64);
    const hash = createHmac('sha256', key).update(writes).digest('hex');
    writeFileSync(join(study.options.dataDir, DO_NOT_CONTACT_FILE), `\nkey ${key}\nopt_out ${hash}`);
    await study.restart();
    expect(await statusOf(ana)).toBe('withdrawn');
    await ana.says('START');
    await study.restart();
    expect(await statusOf(ana)).toBe('active');
  });

  test('gets back what it wrote as an unknown sender, which is not answered late', async () => {
    const study = await rehearse();
    const ana = await study.enrol({ phone_number: known });
    await study.phone(OTHER).says('Quiero caminar');
    asInFormat1(study, known, known);
    asInFormat1(study, OTHER, writes);
    const before = ana.got().length;
    await study.restart();
    expect(await study.run('participants.unknownSenders')).toEqual([]);
    expect((await ana.run('messages.timeline')).entries.map(({ body }) => body)).toContain('Quiero caminar');
    expect(ana.got()).toHaveLength(before);
  });

  async function enrolledTwice() {
    const study = await rehearse();
    const silent = await study.enrol({ phone_number: known });
    const talking = await study.enrol({ phone_number: OTHER });
    await talking.says('walking');
    asInFormat1(study, known, known);
    asInFormat1(study, OTHER, writes);
    await study.restart();
    return { study, silent, talking, statuses: () => Promise.all([silent, talking].map(statusOf)) };
  }

  test('enrolled twice keeps both records, with the silent one paused once, and STOP ends both', async () => {
    const { study, silent, statuses } = await enrolledTwice();
    expect([await statuses(), await study.alerts()]).toEqual([['paused', 'active'], ['same_number']]);
    await silent.run('participants.update', { status: 'active' });
    await study.restart();
    expect(await statuses()).toEqual(['active', 'active']);
    await silent.says('STOP');
    expect(await statuses()).toEqual(['withdrawn', 'withdrawn']);
  });

  test('enrolled twice is heard under the record that a deletion leaves', async () => {
    const { study, silent, talking } = await enrolledTwice();
    await study.run('participants.delete', { participant_ids: [talking.id] });
    await study.phone(writes).says('Hola');
    expect((await silent.run('messages.timeline')).entries.map(({ body }) => body)).toContain('Hola');
  });
});
