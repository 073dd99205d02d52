import { reads, TODAY } from '../../../../../test/support/word-readers.ts';

reads('a wish to resume', (pack, text) => pack.readResume(text)?.alone, [
  [
    true,
    'es: ya pueden volver a mandarme mensajes | ya regresé de vacaciones | quiero seguir | ya no necesito la pausa',
    'fr: vous pouvez relancer les messages | je suis rentrée de vacances',
    'pt: voltei, pode mandar de novo | tira da pausa | quero voltar a receber | bora recomeçar',
  ],
  [null, 'es: no vuelvan a mandarme mensajes | quiero retomar el lunes', 'pt: não quero continuar'],
]);

const moves = (pack, text) => pack.readScheduleRequest(text, { today: TODAY, expectsTime: false })?.movesTime;
reads('a new time', moves, [
  [
    true,
    'es: me lo pueden mandar mejor a las 7 de la tarde?',
    "fr: est-ce qu'on peut décaler à 7h ?",
    'pt: muda pra 1 da manhã | a partir de amanhã às 10h',
  ],
  [
    null,
    'es: el tren sale a las 7 | no lo cambien a las 7 | mándalo el lunes a las 7 | mándalo mañana a las 7',
  ],
]);

const pause = (pack, text) => {
  const found = pack.readPause(text, TODAY);
  return (
    found &&
    [found.period?.from.slice(5), found.period?.until.slice(5), found.sure ? '' : 'ask']
      .filter(Boolean)
      .join(' ')
  );
};
reads('a pause', pause, [
  [
    '03-04 03-11',
    'es: pausa por una semana | estoy de vacaciones una semana',
    'fr: une pause de 7 jours svp',
    'pt: quero pausar por uma semana',
  ],
  [
    '03-04 03-09',
    'es: no me escriban hasta el lunes',
    "fr: je suis en vacances jusqu'à lundi",
    'pt: pausar até segunda',
  ],
  ['03-10 03-16', 'es: estaré de viaje del 10 al 15 de marzo', 'fr: absente du 10 au 15 mars'],
  ['03-04 03-20', 'pt: pausa até dia 20'],
  ['ask', 'es: PAUSA | necesito un descanso'],
  [
    null,
    'es: no quiero una pausa | hice una pausa para caminar | no me escriban más',
    'fr: pendant ma pause déjeuner',
  ],
]);

reads('resuming', (pack, text) => pack.readResume(text)?.alone, [
  [true, 'es: ya volví', 'fr: je suis de retour', 'pt: voltei!'],
  [null, 'es: estoy de vuelta el lunes', 'fr: pas encore de retour'],
]);

const hours = (pack, text) =>
  pack
    .readScheduleRequest(text, { today: TODAY, expectsTime: false })
    ?.hours?.map(({ start, end }) => `${start}-${end}`)
    .join();
reads('their own hours', hours, [
  ['00:00-09:00', 'es: no me escriban antes de las 9', 'fr: pas de messages avant 9h'],
  ['20:00-00:00', 'pt: não me mande mensagens depois das 8'],
]);
