import { INTAKE } from './phone.ts';

const FAILURES = ['timeout', 'rate_limited', 'unreachable', 'bad_answer', 'bug'];

const call = (name, input) => ({ id: name, name, arguments: JSON.stringify(input) });

function intakeCalls(participant, said) {
  const answers = INTAKE.filter(([answer]) => said.includes(answer));
  if (!answers.length) return [];
  const save = call('save_user_profile', Object.fromEntries(answers.map(([text, field]) => [field, text])));
  if (!answers.includes(INTAKE.at(-1))) return [save];
  return [
    save,
    call('scheduler', { action: 'create', ...participant.schedule }),
    call('transition_state', { target_state: 'FEEDBACK' }),
  ];
}

/** A model that does intake, repeats the marks of the lines that it answers, and sometimes fails. */
export function modelOf(world) {
  const random = world.random('model');
  return async ({ messages, hasTools, wantsJson, at }) => {
    const name = /Soak[a-z]{3}/.exec(messages.map(({ content }) => content).join())?.[0];
    const participant = world.participants.find((each) => each.name === name);
    if (participant) world.ledger.modelSaw[participant.phone] ??= world.ledger.order();
    // Screening and pairs then take their built-in paths.
    if (wantsJson) return { failure: 'bad_answer' };
    if (hasTools && world.troubled && world.server.connected && participant?.interrupts()) {
      world.ledger.count('turns interrupted');
      world.ledger.mailCameEarly(at);
      world.laptop.tell('deliver', world.server.mail());
    }
    if (world.troubled && random.chance(0.06)) {
      world.ledger.count('model errors');
      return { failure: random.pick(FAILURES) };
    }
    if (!hasTools) return { text: `Take a short walk, take ${world.ledger.order()}.` };

    const said = messages.filter(({ role }) => role === 'user').map(({ content }) => content);
    const toolCalls = messages.at(-1).role === 'tool' ? [] : intakeCalls(participant, said);
    if (toolCalls.length) return { toolCalls };
    return { text: ['Noted.', ...(said.join().match(/Q\d+/g) ?? [])].join(' ') };
  };
}
