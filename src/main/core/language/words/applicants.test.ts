import { reads } from '../../../../../test/support/word-readers.ts';

reads('a name', (pack, text) => pack.readName(text), [
  ['María José', 'es: Hola, me llamo maría josé | María José'],
  ['Jean-Luc', "fr: moi c'est Jean-Luc"],
  [null, 'es: hola | no quiero decirlo | ¿para qué?'],
]);

reads('an age', (pack, text) => pack.readOwnAge(text, ''), [
  [16, 'es: tengo 16 años', "fr: j'ai seize ans", 'pt: só tenho 16 anos, pode?'],
  [null, 'es: tengo 16 años fumando | mi hijo tiene 16 años | 16'],
]);
