import { reads } from '../../../../../test/support/word-readers.ts';

reads('a yes', (pack, text) => pack.readYesNo(text), [
  [true, 'es: sii claro q acepto', 'fr: bien sûr que oui', 'pt: ss | claro que aceito'],
]);

reads('yes and no', (pack, text) => pack.readYesNo(text), [
  [
    true,
    'es: Sí, acepto | Acepto participar en el estudio | SI | siiii | claro que sí, gracias | vale | Hola, sí quiero participar',
    "fr: Oui, j'accepte | d’accord | oui merci | jaccepte",
    'pt: Sim, aceito | concordo | tá bom | sim, eu quero participar',
  ],
  [
    false,
    'es: No | no, gracias | no acepto | No estoy de acuerdo',
    "fr: non merci | je ne suis pas d'accord",
    'pt: Não | nao, obrigada | não concordo',
  ],
  [
    null,
    'es: no sé | todavía no | ahora no | ¿sí? | sí pero no ahora | si me pagan | no entiendo | gracias | sí, no',
    'fr: je ne sais pas | oui mais pourquoi | si je peux',
    'pt: não sei | talvez | sim, se pagarem',
  ],
]);

reads('done, with the floor', (pack, text) => pack.readDone(text, true), [
  [
    true,
    'es: sí | hecho | ya lo hice | Lo hice después de cenar | 👍',
    "fr: c'est fait | oui, je l'ai fait",
    'pt: fiz sim | feito! | consegui',
  ],
  [
    false,
    'es: no | no lo hice | se me olvidó | hoy no pude',
    "fr: pas fait | je ne l'ai pas fait | j'ai oublié",
    'pt: não fiz | esqueci | não deu tempo',
  ],
  [
    null,
    'es: todavía no | lo hice ayer | estoy hecho polvo | no sé | vale | casi lo hice',
    'fr: pas encore | il fait beau',
    'pt: ainda não | vou fazer | fiz um bolo',
  ],
]);

reads('done, without it', (pack, text) => pack.readDone(text, false), [
  [true, 'es: ya lo hice', 'pt: já fiz'],
  [null, 'es: sí | no | de hecho', 'fr: oui | tout à fait'],
]);

reads('BACK, SKIP and NONE', (pack, text) => pack.readRunCommand(text), [
  ['back', 'es: ATRÁS | BACK', 'fr: retour', 'pt: voltar'],
  ['skip', 'es: saltar | prefiero no responder | skip', 'fr: passer', 'pt: pular'],
  ['none', 'es: ninguna', 'fr: aucun', 'pt: nenhuma das anteriores'],
  [null, 'es: me gusta saltar la cuerda'],
]);

reads('what is no answer', (pack, text) => pack.readDeflection(text), [
  ['later', 'es: ahora no puedo', 'fr: plus tard', 'pt: depois eu respondo'],
  ['greeting', 'es: Buenas tardes', 'fr: salut !'],
  ['question', 'es: ¿Cuánto dura esto? | no entiendo', "fr: c'est quoi ça ?"],
  [null, 'es: ¿caminar? | caminar más tarde'],
]);

reads('a correction', (pack, text) => pack.readCorrection(text)?.rest, [
  ['3', 'es: perdón, quise decir 3', 'fr: pardon je voulais dire 3'],
  ['não', 'pt: na verdade não'],
]);

reads('a list', (pack, text) => pack.splitList(text).join('+'), [
  ['1+3+4', 'es: 1, 3 y 4 por favor', 'fr: 1, 3 et 4'],
]);
