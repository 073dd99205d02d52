import { reads } from '../../../../../test/support/word-readers.ts';

reads('the relay', (pack, text) => pack.readRelayWarning(text, 'Ana'), [
  ['report', 'es: DENUNCIAR | REPORT | me está acosando', 'fr: signaler', 'pt: quero denunciar'],
  ['block', 'es: bloquear | BLOCK', 'fr: je veux le bloquer'],
  ['stop', 'es: déjame en paz'],
  [null, 'es: nos vemos en el bar', 'pt: oi Ana, tudo bem?'],
]);

reads('whether they met', (pack, text) => pack.readMet(text), [
  [true, 'es: sí, nos vimos', "fr: oui, c'était super"],
  [false, 'es: no vino', 'pt: não'],
  [null, 'es: sí, me encantó conocerte | no sé'],
]);
