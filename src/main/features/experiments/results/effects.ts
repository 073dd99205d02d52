// The same estimates as docs/prompt-effect.R makes from the prompts export.
import type { Charts, Results } from '../../../../shared/results.ts';
import {
  type Estimate,
  fitByPerson,
  type Sums,
  sumsOfAlike,
} from '../../../../shared/statistics/regression.ts';
import { pooledShare, toFourPlaces } from '../../../../shared/statistics/shares.ts';
import { sumOfCounts } from '../../../core/decisions/rates.ts';
import type { Draws } from './draws.ts';
import type { PersonOutcomes } from './outcomes.ts';

type Effect = Charts['effects'][number];

function figuresOf(fit: Estimate | undefined): Pick<Effect, 'estimate' | 'low' | 'high'> {
  if (!fit) return { estimate: null, low: null, high: null };
  return { estimate: toFourPlaces(fit.estimate), low: toFourPlaces(fit.low), high: toFourPlaces(fit.high) };
}

type BothDraws = NonNullable<PersonOutcomes['draws']>;

/** For the terms 1, the treatment less `centre`, and the day. A draw weighs its usual chance over its own. */
function sumsOfDraws([withheld, prompted]: BothDraws, centre: number, withDay: boolean): Sums {
  const weighted = (sum: keyof Draws, power: number): number =>
    (1 - centre) * (-centre) ** power * withheld[sum] + centre * (1 - centre) ** power * prompted[sum];
  const treatment = weighted('one', 1);
  const products = [
    [weighted('one', 0), treatment],
    [treatment, weighted('one', 2)],
  ];
  const withOutcome = [weighted('done', 0), weighted('done', 1)];
  if (!withDay) return { products, withOutcome };
  const ofDay = [weighted('day', 0), weighted('day', 1), weighted('daySquared', 0)];
  return {
    products: [...products.map((row, at) => [...row, ofDay[at] ?? 0]), ofDay],
    withOutcome: [...withOutcome, weighted('dayDone', 0)],
  };
}

/** Weighted and centred least squares. The weights are all 1 unless the probability changed during the study. */
function promptEffect(drawn: BothDraws[]): Effect[] {
  if (!drawn.length) return [];
  const answering = drawn.filter((own) => own.some(({ answers }) => answers));
  let [answers, probabilities, firstDay, lastDay] = [0, 0, Infinity, -Infinity];
  for (const [withheld, prompted] of answering) {
    answers += withheld.answers + prompted.answers;
    probabilities += withheld.answers - withheld.chance + prompted.chance;
    firstDay = Math.min(firstDay, withheld.firstDay, prompted.firstDay);
    lastDay = Math.max(lastDay, withheld.lastDay, prompted.lastDay);
  }
  const fit = fitByPerson(
    answering.map((own) => sumsOfDraws(own, probabilities / answers, firstDay < lastDay)),
  );
  const counts = { answers, participants: answering.length };
  return [{ comparison: 'Effect of a prompt', arm: null, ...figuresOf(fit?.[1]), ...counts }];
}

/** Each arm against the first in alphabetical order, as allocated. */
function armDifferences(people: PersonOutcomes[]): Effect[] {
  const answering = people.flatMap(({ arm, byTreatment }) => {
    const { answered, done } = sumOfCounts(byTreatment);
    return arm !== null && answered ? [{ arm, answered, done }] : [];
  });
  const [first, ...others] = [...new Set(answering.map(({ arm }) => arm))].sort((a, b) =>
    a.localeCompare(b, 'en'),
  );
  const fit = fitByPerson(
    answering.map(({ arm, answered, done }) =>
      sumsOfAlike([1, ...others.map((other) => Number(other === arm))], answered, done),
    ),
  );
  return others.map((other, index) => {
    const compared = answering.filter(({ arm }) => arm === other || arm === first);
    return {
      comparison: `${other} minus ${first}`,
      arm: other,
      ...figuresOf(fit?.[index + 1]),
      answers: compared.reduce((sum, { answered }) => sum + answered, 0),
      participants: compared.length,
    };
  });
}

export function effectsOf(people: PersonOutcomes[]): Pick<Results, 'effects' | 'draws_answered'> {
  const drawn = people.map(({ draws }) => draws).filter((draws) => draws !== null);
  const answeredWhen = (treated: 0 | 1): Results['draws_answered']['sent'] =>
    pooledShare(drawn.map((own) => [own[treated].answers, own[treated].count]));
  return {
    effects: [...promptEffect(drawn), ...armDifferences(people)],
    draws_answered: { sent: answeredWhen(1), withheld: answeredWhen(0) },
  };
}
