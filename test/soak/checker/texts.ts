// Knows the study's fixed texts by sight, in each of the soak's languages.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const FOLDER = join(import.meta.dirname, '../../../prompts/messages');
const FILES = [
  'attention',
  'coach',
  'pairs',
  'participation',
  'prompts',
  'questionnaires',
  'safety',
  'screening',
];
/** A shorter run of words could be part of another text. */
const TELLING = 20;

function longestFixedPart(text) {
  return text.split(/\{\{\w+\}\}/).sort((a, b) => b.length - a.length)[0];
}

const TEXTS = ['en', 'es', 'fr'].flatMap((language) =>
  FILES.flatMap((file) => {
    const path = join(FOLDER, language === 'en' ? '' : language, `${file}.json`);
    return Object.entries(JSON.parse(readFileSync(path, 'utf8'))).flatMap(([key, entry]) =>
      [entry.text ?? entry]
        .flat()
        .map((text) => ({ key: `${file}.${key}`, language, part: longestFixedPart(text) })),
    );
  }),
);
const BY_KEY = Map.groupBy(TEXTS, ({ key }) => key);
const DISTINCT = TEXTS.filter(({ part }) => part.length >= TELLING);

/** Whether a message holds this text, such as `safety.crisis`. */
export function says(body, key) {
  return BY_KEY.get(key).some(({ part }) => body.includes(part));
}

/** The languages of the fixed texts in a message. */
export function languagesOf(body) {
  return DISTINCT.filter(({ part }) => body.includes(part)).map(({ language }) => language);
}
