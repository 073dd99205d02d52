import { reads, TODAY } from '../../../../../test/support/word-readers.ts';

reads('weekdays', (pack, text) => pack.readWeekdays(text, [0, 1, 2, 3, 4, 5, 6])?.join(''), [
  [
    '12345',
    'es: de lunes a viernes | entre semana | los fines de semana no',
    'fr: du lundi au vendredi | pas le week-end',
    'pt: segunda a sexta | de segunda-feira a sexta-feira | seg-sex',
  ],
  ['135', 'es: lunes, miércoles y viernes', 'pt: segundas, quartas e sextas'],
  ['123456', 'es: todos los días menos el domingo', 'fr: tous les jours sauf le dimanche'],
  [null, 'es: a las 8'],
]);

reads('a date', (pack, text) => pack.readDate(text, TODAY), [
  [
    '2026-04-03',
    'es: el 3 de abril | 3/4/2026 | 2026-04-03',
    'fr: le 3 avril 2026 | vendredi 3 avril',
    'pt: dia três de abril | 03/04',
  ],
  ['2026-03-03', 'es: ayer', 'fr: hier'],
  ['2026-03-02', 'es: hace dos días', 'fr: avant-hier', 'pt: há 2 dias'],
  ['1990-05-01', 'es: 1 de mayo de 1990', 'fr: 1er mai 1990'],
  [null, 'es: el lunes | 31 de febrero | el 3 o el 4 de abril | lunes 3 de abril | 3/14/2026'],
]);
