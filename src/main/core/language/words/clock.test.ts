import { reads } from '../../../../../test/support/word-readers.ts';

reads('a time that could be in the small hours only if it says which', (pack, text) => pack.readTime(text), [
  [null, 'es: 12:30 | 1:30 | a las doce y media', 'fr: 12:30 | 12h30 | 1h30', 'pt: 12:30 | 1:30 | 12h30'],
  ['00:30', 'es: 12:30 de la noche | 00:30', 'fr: minuit et demi | 0h30', 'pt: 12:30 da noite'],
  ['12:30', 'es: 12:30 de la tarde', 'fr: midi et demi | midi 30', 'pt: 12:30 da tarde'],
  ['01:30', 'es: 1:30 de la madrugada | 01:30', 'fr: 1h30 du matin', 'pt: 1:30 da madrugada'],
]);

reads('minutes to the hour, or no time at all', (pack, text) => pack.readTime(text), [
  ['22:50', 'pt: dez pras onze da noite', 'es: once menos 10 de la noche', 'fr: 23h moins 10'],
  [null, 'es: once menos 8 de la noche | 25 para las 11 de la noche', 'fr: 23h moins 7'],
]);

const time = (pack, text) => {
  const found = pack.readDailyTime(text);
  return found?.time ?? found?.partOfDay ?? (found?.start ? `${found.start}-${found.end}` : found?.kind);
};
reads('a time of day', time, [
  [
    '20:30',
    'es: a las 8 y media de la noche | 20:30 | 8:30 p.m. | por la tarde, a las ocho y media',
    'fr: 20h30 | huit heures et demie du soir | vers 20 h 30',
    'pt: às oito e meia da noite | 20h30',
  ],
  [
    '07:45',
    'es: ocho menos cuarto de la mañana | 07:45 | 7:45am',
    'fr: 7h45 | 8h moins le quart',
    'pt: quinze para as oito da manhã',
  ],
  ['12:00', 'es: al mediodía | a las 12', 'fr: à midi', 'pt: meio-dia'],
  ['13:00', 'es: a la una de la tarde | a la una'],
  ['00:00', 'es: a las 12 de la noche', 'fr: minuit'],
  ['08:00-09:00', 'es: entre las 8 y las 9 de la mañana', 'fr: de 8h à 9h | 8h-9h', 'pt: das 8h às 9h'],
  ['ambiguous', 'es: a las 8 | 7:30 | 8', 'pt: às 7'],
  ['morning', 'es: por la mañana | mañana', 'fr: le matin', 'pt: de manhã'],
  [
    null,
    'es: caminar 10 minutos | a las 8 no | antes de las 9 | a las 25 | buenas tardes | tengo 2 hijos',
    'fr: 8h ou 20h | 2h de marche | une pomme',
  ],
]);
