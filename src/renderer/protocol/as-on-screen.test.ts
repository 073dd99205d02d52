import { expect, test } from 'vitest';
import { formatClock } from '../format/time.ts';
import { asOnScreen } from './as-on-screen.ts';

test.each([
  ['study_length_days', undefined, ['none', '1'], ['Study length', 'No end', '1 day']],
  ['timings.intensity_poll', 'Arm "A"', [null, 'off'], ['Arm "A" › Intensity poll', null, 'Never']],
  [
    'timings.quiet_start',
    undefined,
    ['22:00', '21:30'],
    ['Quiet hours start', formatClock('22:00'), formatClock('21:30')],
  ],
  ['default_country', undefined, ['CA', 'DE'], ['Country', 'Canada', 'Germany']],
  ['screening.id_check', undefined, ['off', 'on'], ['Ask for a driving licence', 'off', 'on']],
  ['consent.text', undefined, ['', 'We write at 09:00'], ['Consent text', '', 'We write at 09:00']],
])('%s reads as it does in Settings', (setting, within, [before, after], shown) => {
  const change = asOnScreen({ label: 'From the study', setting, within, before, after });
  expect([change.label, change.before, change.after]).toEqual(shown);
});
