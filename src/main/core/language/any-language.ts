// What is read from every participant, whichever language the study writes to them in.
import type { ConcernCategory } from '../../../shared/attention.ts';
import { ENGLISH, type StudyLanguages } from '../../../shared/languages.ts';
import type { Risk } from './classifier.ts';
import { type DoseReport, namesMedicine, readDoseReport as readEnglishDoseReport } from './en/doses.ts';
import type { Keyword } from './en/keywords.ts';
import { english } from './en/pack.ts';
import type { LanguagePack } from './pack.ts';
import { readDoseReport } from './words/doses.ts';
import { readLeaving } from './words/keywords.ts';
import { type Lexicon, lexiconOf } from './words/lexicon.ts';
import {
  figuresIn,
  hintsAtCrisis,
  readConcern,
  readRisk,
  signalsCrisis,
  withoutFigures,
} from './words/safety.ts';
import type { Scan } from './words/scan.ts';
import type { SignLevel } from './words/sign-rules.ts';
import { guessLanguage } from './words/which-language.ts';

/** Their lists of crisis, emergency and opt-out wording ship. */
const ALWAYS_READ = ['es', 'fr', 'pt', 'de', 'hi', 'ar'];
/** About this many common English words make a text worth the English readers' attention. */
const SOME_ENGLISH = 2;

/** Saving the settings makes new objects, so an entry lasts as long as what it was built from. */
const lexicons = new WeakMap<StudyLanguages, Lexicon[]>();

function lexiconsOf(study: StudyLanguages): Lexicon[] {
  const known = lexicons.get(study);
  if (known) return known;
  const codes = new Set([...ALWAYS_READ, ...study.languages.filter((code) => code !== ENGLISH)]);
  const found = [...codes].map((code) => lexiconOf(code, study.translations[code]?.words));
  lexicons.set(study, found);
  return found;
}

/** By language. One whose lists find nothing in the text has nothing to say, and is left out. */
function scansOf(study: StudyLanguages, text: string): Map<string, Scan> {
  const scans = new Map<string, Scan>();
  for (const lexicon of lexiconsOf(study)) {
    const scan = lexicon.scan(text);
    if (scan.hits.length) scans.set(lexicon.code, scan);
  }
  return scans;
}

function doseReportIn(scans: Map<string, Scan>): DoseReport | null {
  return [...scans.values()].map(readDoseReport).find(Boolean) ?? null;
}

export function readDoseReportInAnyLanguage(study: StudyLanguages, text: string): DoseReport | null {
  return readEnglishDoseReport(text) ?? doseReportIn(scansOf(study, text));
}

export function namesMedicineInAnyLanguage(study: StudyLanguages, text: string): boolean {
  return namesMedicine(text) || [...scansOf(study, text).values()].some((scan) => scan.has('daily_medicine'));
}

interface Literal {
  /** By language, less the figures of speech. */
  scans: Map<string, Scan>;
  signs: (SignLevel | null)[];
}

let latest: (Literal & { study: StudyLanguages; text: string }) | undefined;

/** A message is read for a crisis and then for less, so the latest is kept. */
function readLiterally(study: StudyLanguages, text: string): Literal {
  if (latest?.study === study && latest.text === text) return latest;
  const scans = scansOf(study, text);
  const dose = doseReportIn(scans);
  if (dose === 'routine' || dose === 'doubtful')
    return { scans: new Map(), signs: dose === 'doubtful' ? ['concern'] : [] };
  const figures = figuresIn([...scans.values()]);
  latest = {
    study,
    text,
    scans: figures.size
      ? new Map([...scans].map(([code, scan]) => [code, withoutFigures(scan, figures)]))
      : scans,
    signs: lexiconsOf(study).map((lexicon) => lexicon.signs.levelIn(lexicon.scan(text), figures)),
  };
  return latest;
}

export function signalsCrisisInAnyLanguage(study: StudyLanguages, text: string): boolean {
  const { scans, signs } = readLiterally(study, text);
  if (signs.includes('hold') || [...scans.values()].some(signalsCrisis)) return true;
  // The English rules would take "escuadrón suicida" at its word.
  const isMeant = (scan: Scan): boolean =>
    !scan.has('figures_of_speech') || english.signalsCrisis(scan.without(scan.of('figures_of_speech')));
  return english.signalsCrisis(text) && [...scansOf(study, text).values()].every(isMeant);
}

export interface Worries {
  risk: Risk;
  stated: ConcernCategory | null;
}

/** What falls short of a crisis, by the readers of their own language and of the one that the text seems to be in. Hints of a crisis count in any. */
export function readWorries(
  study: StudyLanguages,
  own: LanguagePack,
  text: string,
  adultAge: number,
): Worries {
  const guess = guessLanguage(text);
  const { scans, signs } = readLiterally(study, text);
  const readings = [...scans].map(
    ([code, scan]): Worries =>
      code === own.code || code === guess.other
        ? { risk: readRisk(scan), stated: readConcern(scan, adultAge) }
        : { risk: null, stated: hintsAtCrisis(scan) ? 'crisis' : null },
  );
  if (signs.includes('concern')) readings.unshift({ risk: null, stated: 'crisis' });
  const inEnglish = own.code === ENGLISH ? own : english;
  // The classifier scores any text, and on another language its score is chance.
  if (guess.english >= SOME_ENGLISH || (!guess.other && (own.code === ENGLISH || guess.english > 0)))
    readings.unshift({ risk: inEnglish.readRisk(text), stated: inEnglish.readConcern(text, adultAge) });
  return {
    risk: readings.find(({ risk }) => risk)?.risk ?? null,
    stated: readings.find(({ stated }) => stated)?.stated ?? null,
  };
}

/** The keywords of their own language, and a plain request to leave in any. */
export function readKeywordInAnyLanguage(
  study: StudyLanguages,
  own: LanguagePack,
  text: string,
): Keyword | null {
  const keyword = own.readKeyword(text);
  if (keyword && keyword !== 'maybe_stop') return keyword;
  const others = [...scansOf(study, text)].filter(([code]) => code !== own.code);
  const readings = new Map(others.map(([code, scan]) => [code, readLeaving(scan)]));
  if (![...readings.values()].some(Boolean)) return keyword;
  // A doubt of their own language's readers stands, and another's counts only for a text in that language.
  return (
    keyword ??
    ([...readings.values()].includes('stop')
      ? 'stop'
      : (readings.get(guessLanguage(text).other ?? '') ?? null))
  );
}
