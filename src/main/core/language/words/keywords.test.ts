import { reads } from '../../../../../test/support/word-readers.ts';

reads('STOP, START and HELP', (pack, text) => pack.readKeyword(text), [
  [
    'stop',
    'es: no me escriban más por favor | STOP | BAJA | ALTO | quiero darme de baja | Ya no quiero participar en el estudio | dejen de enviarme mensajes, gracias | No quiero recibir más mensajes porque me agobian | sáquenme de la lista',
    "fr: arrêtez de m'écrire | ARRÊT | stop svp | je ne veux plus recevoir de messages | Je souhaite quitter l'étude | ne m'envoyez plus de messages svp | laissez-moi tranquille",
    'pt: parem de me mandar mensagens | SAIR | não quero mais participar | quero sair do estudo | me tira dessa lista por favor | unsubscribe',
  ],
  [
    'maybe_stop',
    'es: para | alto | baja | ya basta | no me escriban los domingos | ¿cómo puedo darme de baja? | no me manden tantos mensajes | no me escriban siempre',
    "fr: ça suffit | j'arrête",
    'pt: chega | não quero mais',
  ],
  [
    null,
    'es: para mí está bien | tengo la presión baja | estoy de baja | quiero dejar de fumar | no quiero salir del estudio | no quiero darme de baja | le dije a mi ex que no me escriba más | no quiero dejar de recibir mensajes | no me llegan los mensajes',
    "fr: arrêt de bus | je marche jusqu'à l'arrêt | je veux arrêter de fumer | je ne veux pas quitter l'étude | je suis en arrêt maladie",
    'pt: vou sair para caminhar | quero parar de fumar | não quero sair do estudo | obrigada pelas mensagens',
  ],
  ['start', 'es: EMPEZAR | START', 'fr: reprendre', 'pt: começar'],
  ['help', 'es: ayuda | HELP', 'fr: AIDE', 'pt: ajuda por favor'],
]);
