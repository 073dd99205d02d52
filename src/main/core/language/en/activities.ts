// Tells a report about someone's own habit from one about something else that they did.
import { wordsOf } from '../plain-text.ts';
import { containing } from './patterns.ts';

const MOVING =
  'exercis\\w*, work(?:ed|ing)? ?outs?, activ\\w+, fit(?:ter|ness)?, mov(?:e|ing|ement), gym, cardio, sports?, train\\w*';

/** The words that name each activity, and the broader habits of which it is a case. */
const ACTIVITIES = [
  ['walk\\w*, stroll\\w*, steps, hik\\w+, wheel(?:ed|ing)?', `${MOVING}, outside, outdoors, fresh air`],
  ['runs?, running, ran(?! out), jog\\w*', `${MOVING}, \\d+k`],
  ['swim\\w*, swam', `${MOVING}, pool`],
  ['cycl\\w+, bik\\w+', MOVING],
  ['stretch\\w*, yoga', `${MOVING}, flexib\\w+, mobility, pilates, physio\\w*`],
  ['(?:push|sit|press) ?ups?, squats?, reps', `${MOVING}, str[eo]ng\\w*, weights`],
  [
    'exercis\\w*, work(?:ed|ing)? ?outs?',
    `${MOVING}, walk\\w*, run\\w*, jog\\w*, swim\\w*, cycl\\w+, stretch\\w*, yoga, \\w* ?ups, squats?, planks?, weights, physio\\w*, breath\\w*`,
  ],
  ['meditat\\w+, breath\\w*', 'mindful\\w*, relax\\w*, calm\\w*, stress'],
  ['floss\\w*', 'teeth, dental'],
  ['journal\\w*', 'writ\\w+, diary, gratitude'],
  ['read(?:ing)?, pages?, chapters?', 'books?, stud\\w+, writ\\w+, journal\\w*'],
  ['water', 'hydrat\\w+, drink\\w*'],
].map(([names = '', broader]) => ({ named: containing(names), covers: containing(`${names}, ${broader}`) }));

/** In "did it after my walk", the walk only says when. */
const CIRCUMSTANCE =
  / (?:after|before|during|while|whilst|when|as|since|due to|with|without|at|in|and|despite|(?<!(?:go|went|been|out) )on) .*/;

/** Whether a clause is about an activity that is not their habit. With no habit known, none is. */
export function namesOtherActivity(clause: string, habit: string): boolean {
  const own = wordsOf(habit);
  const head = wordsOf(clause).replace(CIRCUMSTANCE, '');
  const named = ACTIVITIES.filter((activity) => activity.named.test(head));
  return own !== '' && named.length > 0 && !named.some(({ covers }) => covers.test(own));
}
