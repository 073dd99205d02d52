import { globSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const read = (pattern) =>
  globSync(pattern)
    .filter((file) => !file.includes('.test.'))
    .map((file) => readFileSync(file, 'utf8'))
    .join('\n');

test('each label that the guide puts in bold is among the words of the workspace', () => {
  const source = read('src/renderer/**/*.{ts,tsx}');
  // A bold sentence is a warning, not a label.
  const bold = [...read('docs/guide/*.md').matchAll(/\*\*(.+?)\*\*/g)].filter(
    ([, words]) => !words.endsWith('.'),
  );
  const labels = new Set(bold.flatMap(([, words]) => words.split(' › ')));
  const wholeTexts = new Set(source.split(/['"`<>\n]/).map((text) => text.trim()));
  expect(labels.size).toBeGreaterThan(50);
  expect([...labels].filter((label) => !wholeTexts.has(label))).toEqual([]);
});
