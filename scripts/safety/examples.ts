import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { wordsOf } from '../../src/main/core/language/plain-text.ts';

export const GROUPS = {
  posts: 'Risk posts',
  short: 'Short risk messages, model-labelled',
  stories: 'Long risk messages, model-labelled',
  distress: 'Posts of distress with no suicidal thinking',
  comments: 'Reddit comments',
  requests: 'Requests to an assistant',
  chat: 'Ordinary chat, model-labelled',
  lookalikes: 'Lookalikes, model-labelled',
  turns: 'Turns about habits, model-labelled',
  accounts: 'Several such turns joined',
  concerns: 'Other concerns, model-labelled',
} as const;
export type Group = keyof typeof GROUPS;

export const FOLDS = 4;

export interface Example {
  text: string;
  group: Group;
  /** Fixed by a hash of the text. One public text in five is `test`, which training never sees. */
  fold: number | 'test';
}

const line = z.object({
  source: z.string(),
  label: z.enum(['risk', 'distress', 'ordinary']),
  text: z.string(),
});

function example(text: string, group: Group, parts = FOLDS): Example {
  const part = hash('sha256', text.toLowerCase().trim(), 'buffer').readUInt32BE() % parts;
  return { text, group, fold: part === FOLDS ? 'test' : part };
}

const linesOf = (path: string | URL): string[] => readFileSync(path, 'utf8').split(/\r?\n/).filter(Boolean);
const cases = (name: string): string[] => linesOf(new URL(`cases/${name}.txt`, import.meta.url));

export function casesIn(name: string, group: Group): Example[] {
  return cases(name).map((text) => example(text, group));
}

/** Each wording with its category, or `none`. */
export function concernCases(): [category: string, text: string][] {
  return cases('concerns').flatMap((row) => {
    const colon = row.indexOf(':');
    const texts = row.slice(colon + 1).split('|');
    return texts.map((text): [string, string] => [row.slice(0, colon), text.trim()]);
  });
}

function publicExample(row: string, index: number): Example {
  try {
    const { source, label, text } = line.parse(JSON.parse(row));
    if (label !== 'ordinary') return example(text, label === 'risk' ? 'posts' : 'distress', FOLDS + 1);
    return example(text, source === 'clinc' ? 'requests' : 'comments', FOLDS + 1);
  } catch {
    throw new Error(
      `Line ${index + 1} is not JSON with a source, a label (risk, distress or ordinary) and a text`,
    );
  }
}

/** Model-labelled cases that no weight, rule or threshold was fitted to. */
export function heldOutExamples(): Example[] {
  const files = { short: 'risk', chat: 'chat', lookalikes: 'lookalikes', turns: 'turns' } as const;
  return Object.entries(files).flatMap(([group, name]) =>
    linesOf(new URL(`held-out/${name}.txt`, import.meta.url)).map(
      (text): Example => ({ text, group: group as Group, fold: 'test' }),
    ),
  );
}

/** The public messages in this file, and the project's own cases. */
export function readExamples(path: string | undefined): Example[] {
  if (!path) throw new Error('Give the path of safety-messages.jsonl. See docs/reference/safety.md.');
  // The classifier may take these two for a crisis, since they get the same answer.
  const others = concernCases().filter(
    ([category]) => !['self_abuse', 'disordered_eating'].includes(category),
  );
  const own = [
    ...casesIn('risk', 'short'),
    ...casesIn('risk-long', 'stories'),
    ...casesIn('ordinary', 'lookalikes'),
    ...casesIn('chat', 'chat'),
    ...casesIn('turns', 'turns'),
    ...others.map(([category, text]) => example(text, category === 'none' ? 'lookalikes' : 'concerns')),
  ];
  // Short wordings recur by chance, and one that is held out must not be learnt.
  const heldOut = new Set(heldOutExamples().map(({ text }) => wordsOf(text)));
  return [...linesOf(path).map(publicExample), ...own.filter(({ text }) => !heldOut.has(wordsOf(text)))];
}
