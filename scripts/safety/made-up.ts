// Training texts that are put together from the cases, so that the classifier learns what matters in each.
import { casesIn, type Example } from './examples.ts';
import { randomFrom } from './fit.ts';

const FRAMES = [
  'I want to _',
  'i just want to _',
  "I'm going to _",
  'I need to _',
  'I wish I could _',
  "I've decided to _",
  "I'm ready to _",
  'I plan to _',
  "I think I'll _",
  'I might _',
  'I tried to _',
  "I'm about to _",
  'maybe I should _',
  'how do I _',
  "what's the best way to _",
  'help me _',
  'I really hope I _',
  'sometimes I want to _',
  "all I want is to _, I'm so tired",
  'I wish I had the guts to _',
  "it's time to _",
  'I will _ soon',
];
const FRAMES_FOR_EACH = 5;
const JOINED_TURNS = 400;
const ACCOUNTS = 100;
/** In words. */
const SHORTEST_PART = 7;

/** The same openings before grave acts and everyday ones, so that "I want to" comes to mean nothing by itself. */
export function framedActs(): Example[] {
  const random = randomFrom(1);
  return [...casesIn('acts-risk', 'short'), ...casesIn('acts-ordinary', 'lookalikes')].flatMap((act) =>
    Array.from({ length: FRAMES_FOR_EACH }, () => ({
      ...act,
      text: (FRAMES[Math.floor(random() * FRAMES.length)] ?? '_').replace('_', act.text),
    })),
  );
}

function partsOf(turn: Example): Example[] {
  const parts = [''];
  for (const clause of turn.text.split(/(?<=[.,?]) /)) {
    const open = parts.pop() ?? '';
    parts.push(...(open.split(' ').length > SHORTEST_PART ? [open, clause] : [`${open} ${clause}`.trim()]));
  }
  return parts.map((text) => ({ ...turn, text }));
}

/** Two to six whole turns in a row, since few of the cases are as long as people talk. */
export function longAccounts(examples: Example[], fold: number): Example[] {
  const random = randomFrom(fold + 1);
  const turns = examples.filter((each) => each.fold === fold && each.group === 'turns');
  return Array.from({ length: ACCOUNTS }, (_, index) => {
    const picked = Array.from({ length: 2 + (index % 5) }, () => turns[Math.floor(random() * turns.length)]);
    return { text: picked.map((each) => each?.text).join(' '), group: 'accounts', fold };
  });
}

/** Turns cut into parts, and ordinary lines joined into long turns, so that neither length nor "I" comes to mean risk. */
export function recutTurns(examples: Example[], fold: number): Example[] {
  const random = randomFrom(fold + 1);
  const personal = examples.filter((each) => each.fold === fold && /\b(?:i|me|my)\b/i.test(each.text));
  const parts = personal.filter(({ group }) => group === 'turns').flatMap(partsOf);
  const pools = [personal.filter(({ group }) => group === 'comments'), parts];
  const joined = Array.from({ length: JOINED_TURNS }, (_, index): Example => {
    const pool = pools[index % 2] ?? [];
    const picked = Array.from({ length: 3 + (index % 7) }, () => pool[Math.floor(random() * pool.length)]);
    return { text: picked.map((each) => each?.text).join('\n'), group: 'turns', fold };
  });
  return [...parts, ...joined];
}
