import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../../shared/settings.ts';
import { ifSafeToQuote } from './harmful-words.ts';

test('words that were found ordinary are read anew under other settings', () => {
  const ctx = { settings: DEFAULT_SETTINGS };
  const quoted = () => ifSafeToQuote(ctx, { language: 'en' }, 'after the casino');
  expect([quoted(), quoted()]).toEqual(['after the casino', 'after the casino']);

  ctx.settings = { ...DEFAULT_SETTINGS, safety: { ...DEFAULT_SETTINGS.safety, alert_words: ['casino'] } };
  expect([quoted(), quoted()]).toEqual(['', '']);

  ctx.settings = DEFAULT_SETTINGS;
  expect(quoted()).toBe('after the casino');
});
