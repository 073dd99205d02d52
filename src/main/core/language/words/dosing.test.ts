import { reads } from '../../../../../test/support/word-readers.ts';

reads('talk of doses', (pack, text) => pack.dosing.isRaised(text), [
  [
    true,
    'es: se me olvidó, ¿la tomo ahora? | tomé dos',
    'fr: je peux le prendre plus tard | le cachet, ça fait dormir ?',
    'pt: acabou o remédio | são 50mg',
  ],
  [
    false,
    'es: ya me tomé la pastilla | ¿pueden cambiar el aviso de la pastilla?',
    'fr: à 8h et à 20h',
    'pt: tomei sim',
  ],
]);

reads('advice on doses', (pack, text) => pack.dosing.isAdvice(text), [
  [
    true,
    'es: Tómala en cuanto te acuerdes.',
    'fr: Vous pouvez le prendre ce soir.',
    'pt: Tome assim que lembrar.',
  ],
  [
    false,
    'es: ¿A qué hora sueles tomar tu medicación?',
    'fr: À quelle heure prenez-vous votre traitement ?',
    'pt: A que horas você toma o remédio?',
  ],
]);
