import { rehearse } from '../support/rehearsal.ts';

/** The built-in first time, three days after the rehearsal's Monday. */
export const THURSDAY = 'Thursday, March 5th at 7pm';

export const last = (phone) => phone.got().at(-1).body;

export async function pairUp(study, ana, ben, input = {}) {
  const { id } = await study.run('pairs.create', { a: ana.id, b: ben.id, ...input });
  await study.settle();
  const run = async (name, more = {}) => {
    const result = await study.run(`pairs.${name}`, { id, ...more });
    await study.settle();
    return result;
  };
  return { id, run, phase: async () => (await run('get')).phase };
}

/** Ana has just been offered a time, and Ben has heard nothing. */
export async function paired({ ben: details = {}, ...options } = {}) {
  const study = await rehearse(options);
  const ana = await study.enrol({ name: 'Ana Quillfeather' });
  const ben = await study.enrol({ name: 'Ben Okafor', ...details });
  return { study, ana, ben, pair: await pairUp(study, ana, ben) };
}

export async function agreed(options = {}) {
  const all = await paired(options);
  await all.ana.says('yes');
  await all.ben.says('yes');
  return all;
}

export const relayed = (phone) => phone.got('relay').map(({ body }) => body);
