import { expect, test } from 'vitest';
import { getPerson } from '../../src/main/core/participants/people.ts';
import { readSafety } from '../../src/main/core/safety/read-safety.ts';
import { rehearse } from '../support/rehearsal.ts';

test('in a medication study a modest amount raises no alert, and a large one does', async () => {
  const study = await rehearse({ settings: { focus: 'medication' } });
  const person = getPerson(study.context, (await study.enrol()).id);
  const alerts = (text) => ['hold', 'concern'].includes(readSafety(study.context, person, text)?.level);
  const modest = [
    'took my 50 mg of sertraline',
    'I took 10 mg of my amitriptyline last night',
    'took 25 units of insulin',
    'took 75mg of aspirin',
  ];
  const grave = [
    'took 2000 mg of sertraline',
    'took 200 mg of diazepam',
    'took 8000 mg of paracetamol',
    'took 150 mg of sertraline to end it',
  ];
  expect([modest.filter(alerts), grave.filter(alerts)]).toEqual([[], grave]);
});
