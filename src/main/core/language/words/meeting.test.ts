import { reads } from '../../../../../test/support/word-readers.ts';

const context = { proposed: '2026-03-07T19:00', writtenAt: '2026-03-04T10:00' };
const reply = async (pack, text) => {
  const { outcome, slot, forGood } = await pack.readMeetingReply(text, context);
  return slot?.slice(5) ?? (forGood ? 'never' : outcome);
};
reads('a reply to a time', reply, [
  [
    'accept',
    'es: sí, me viene bien | perfecto | el sábado a las 7 me va bien',
    'fr: ça me va | oui, parfait',
    'pt: pode ser | combinado!',
  ],
  ['decline', 'es: no puedo | el sábado no puedo', 'fr: je ne peux pas', 'pt: não vai dar'],
  ['never', 'es: no quiero quedar'],
  [
    '03-08T18:00',
    'es: no puedo, mejor el domingo a las 6',
    'fr: plutôt dimanche à 18h ?',
    'pt: sábado não dá, que tal domingo às 18h?',
  ],
  ['03-07T20:00', 'es: sí, pero a las 8'],
  [
    'unclear',
    'es: no sé | sí, pero más temprano | el domingo juega mi hijo | mañana te digo | el domingo por la mañana',
    'fr: peut-être',
  ],
]);

reads(
  'several times',
  async (pack, text) =>
    (await pack.readAvailability(text, context))?.openings.map(({ best }) => best.slice(8)).join(),
  [
    ['08T10:00', 'es: el domingo por la mañana'],
    ['09T19:00,10T19:00', 'fr: lundi ou mardi soir'],
  ],
);
