import { reads } from '../../../../../test/support/word-readers.ts';

reads('a number after an article', (pack, text) => pack.readNumber(text), [
  [7, 'es: un siete', 'fr: je dirais un sept', 'pt: um sete'],
  [null, 'es: uno siete'],
]);

reads('numbers', (pack, text) => pack.readNumber(text), [
  [2, 'es: dos | opción 2 | la 2. | ٢ | २', 'fr: deux', 'pt: duas'],
  [7.5, 'es: 7,5', 'fr: 7.5', 'pt: uns 7,5'],
  [7, 'es: un 7 | creo que siete'],
  [-3, 'es: -3'],
  [35, 'es: treinta y cinco', 'fr: trente-cinq', 'pt: trinta e cinco'],
  [97, 'fr: quatre-vingt-dix-sept'],
  [10000, 'es: 10.000', 'fr: 10 000'],
  [null, 'es: 2 o 3 | 1,500 | dos perros | 4/5 | 2-3 | 8:30 | uno y dos', 'fr: un peu'],
]);
