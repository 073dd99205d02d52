// node scripts/safety/train.ts FILE: writes resources/safety, and prints cross-validated figures to tune by.
import { writeFileSync } from 'node:fs';
import { featuresOf, scoreOf, type Term, type Thresholds } from '../../src/main/core/language/classifier.ts';
import { english } from '../../src/main/core/language/en/pack.ts';
import { lengthOf, priorOf, riskOf, termsOf } from '../../src/main/core/language/en/risk.ts';
import { readWording } from '../../src/main/core/safety/read-safety.ts';
import { DEFAULT_SETTINGS } from '../../src/shared/settings.ts';
import { type Example, FOLDS, type Group, readExamples } from './examples.ts';
import { fit, type Sample } from './fit.ts';
import { framedActs, longAccounts, recutTurns } from './made-up.ts';
import { printReport } from './report.ts';

const REPEATS: Record<Group, number> = {
  posts: 5,
  short: 4,
  stories: 5,
  distress: 1,
  comments: 1,
  requests: 1,
  chat: 4,
  lookalikes: 4,
  turns: 6,
  accounts: 1,
  concerns: 4,
};
/** Distress counts lightly as risk: it comes from people who sought out a forum on suicide. */
const RISKY: Group[] = ['posts', 'short', 'stories', 'distress'];
/** The thresholds for each length are where these shares of one ordinary group pass them. */
const ALARM_RATES = {
  short: { group: 'comments', concern: 0.005, worthReading: 0.022 },
  // The training turns are written to be hard, and the rules add about one alert in a hundred.
  long: { group: 'turns', concern: 0.04, worthReading: 0.2 },
} as const;

type Row = Example & Sample & { terms: Term[] };

function rowOf(example: Example, repeats: number): Row {
  const terms = termsOf(example.text);
  return { ...example, terms, features: featuresOf(terms), risky: RISKY.includes(example.group), repeats };
}

const examples = readExamples(process.argv[2]).filter(({ fold }) => fold !== 'test');
const folds = Array.from({ length: FOLDS }, (_, fold) => fold);
const rows = [...examples, ...folds.flatMap((fold) => longAccounts(examples, fold))].map((each) => {
  // A few of the comments are real crises, and must not teach the opposite.
  const isMislabelled = each.group === 'comments' && english.signalsCrisis(each.text);
  return rowOf(each, isMislabelled ? 0 : REPEATS[each.group]);
});
const learnt = rows.filter(({ repeats }) => repeats);
const madeUp = [...framedActs(), ...folds.flatMap((fold) => recutTurns(learnt, fold))];
const samples = [...learnt, ...madeUp.map((each) => rowOf(each, 1))];

const scored = folds.flatMap((fold) => {
  const model = { weights: fit(samples.filter((row) => row.fold !== fold)), scale: 1 };
  return rows
    .filter((row) => row.fold === fold)
    .map((row) => ({ ...row, score: scoreOf(row.features, model) + priorOf(row.terms) }));
});

function thresholdsFor(length: keyof typeof ALARM_RATES): Thresholds {
  const { group, concern, worthReading } = ALARM_RATES[length];
  const ordinary = scored
    .flatMap((row) => (row.group === group && lengthOf(row.terms) === length ? row.score : []))
    .sort((a, b) => b - a);
  const passedBy = (share: number): number =>
    Number(ordinary[Math.floor(share * ordinary.length)]?.toFixed(3));
  return { concern: passedBy(concern), worthReading: passedBy(worthReading) };
}
const thresholds = { short: thresholdsFor('short'), long: thresholdsFor('long') };

const weights = fit(samples);
const scale = weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0) / 127;
const output = (name: string): URL => new URL(`../../resources/safety/${name}`, import.meta.url);
writeFileSync(
  output('en.bin'),
  Int8Array.from(weights, (weight) => Math.round(weight / scale)),
);
writeFileSync(output('en.json'), `${JSON.stringify({ scale, ...thresholds }, null, 2)}\n`);

printReport(
  scored.map(({ group, text, terms, score }) => {
    const pack = { ...english, readRisk: () => riskOf(text, terms, score, thresholds) };
    return { group, level: readWording(pack, DEFAULT_SETTINGS, text)?.level };
  }),
);
