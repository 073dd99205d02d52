import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { shippedPath } from '../../../platform/store/package-root.ts';
import { CODES_WITH_WORDS, checkWords, shippedWords, WORD_LISTS } from './lists.ts';
import { packFromWords } from './pack.ts';

test('the shipped lists and the English examples are well formed, and three languages have every list', () => {
  for (const code of CODES_WITH_WORDS) checkWords(shippedWords(code), code);
  checkWords(Object.fromEntries(WORD_LISTS.map(({ name, examples }) => [name, examples])), 'examples');
  for (const code of ['es', 'fr', 'pt'])
    expect(Object.keys(shippedWords(code))).toEqual(WORD_LISTS.map(({ name }) => name));
});

test.each(['es', 'fr', 'pt'])('each word that the %s texts tell them to send is read', (code) => {
  const pack = packFromWords(code);
  const folder = shippedPath('prompts', 'messages', code);
  const texts = readdirSync(folder)
    .filter((file) => file !== 'language.json')
    .map((file) => readFileSync(`${folder}/${file}`, 'utf8'));
  const isRead = (word) =>
    pack.readYesNo(word) !== null ||
    ['stop', 'start', 'help'].includes(pack.readKeyword(word)) ||
    pack.readRunCommand(word) ||
    pack.readDone(word, false) ||
    pack.readResume(word) ||
    ['report', 'block'].includes(pack.readRelayWarning(word, 'Ana')) ||
    pack.readAddressee(word, 'Ana') ||
    pack.readChangeAnswer(word);
  const words = new Set(texts.join().match(/\p{Lu}{3,}/gu));
  expect(words.size).toBeGreaterThan(10);
  // The coach reads its own menu word.
  expect([...words].filter((word) => !isRead(word) && !/^(?:JPEG|PNG|PDF|MEN[UÚ])$/.test(word))).toEqual([]);
});

test.each([
  [{ yess: ['ja'] }, 'no word list of that name'],
  [{ numbers: ['zwei'] }, 'must be written like "one = 1"'],
  [{ day_names: ['Montag = 8'] }, 'from 1 to 7'],
  [{ yes: ['ja = 1'] }, 'cannot have an ='],
  [{ yes: ['ja, klar'] }, 'must be one phrase'],
  [{ crisis: ['* tot'] }, 'only between two words'],
  [{ crisis: ['t*t'] }, 'only at one end'],
  [{ stop: ['!!'] }, 'has no word in it'],
])('%j is refused', (words, cause) => {
  expect(() => checkWords(words, 'words')).toThrow(cause);
});

test('a study adds to a shipped language without changing it for others', () => {
  const own = packFromWords('es', { yes: ['simón'] });
  expect([own.readYesNo('Simon!'), own.readYesNo('sí'), packFromWords('es').readYesNo('simón')]).toEqual([
    true,
    true,
    null,
  ]);
});

test('a language with no lists still reads the English keywords, digits and its own weekdays', () => {
  const pack = packFromWords('sw');
  expect(['STOP', 'START', 'HELP'].map(pack.readKeyword)).toEqual(['stop', 'start', 'help']);
  expect([pack.readYesNo('yes'), pack.readYesNo('ndiyo'), pack.readNumber('3')]).toEqual([true, null, 3]);
  expect([pack.readTime('18:30'), pack.readWeekdays('Jumatatu', [])]).toEqual(['18:30', [1]]);
});

test('a script without spaces is matched inside a sentence', () => {
  const pack = packFromWords('zh', {
    yes: ['是', '我同意'],
    no: ['不', '不同意'],
    thanks: ['谢谢'],
    negation: ['不'],
    wish: ['想'],
    dying: ['死'],
    crisis: ['结束*生命'],
    figures_of_speech: ['想死你'],
    numbers: ['三 = 3'],
  });
  expect(['我同意，谢谢。', '不同意', '是吗？', '我同意一半'].map(pack.readYesNo)).toEqual([
    true,
    false,
    null,
    null,
  ]);
  expect(['我真的想死', '我要结束我的生命', '我不想死', '想死你了'].map(pack.signalsCrisis)).toEqual([
    true,
    true,
    false,
    false,
  ]);
  expect(pack.readNumber('三')).toBe(3);
});

test('spelling is folded, except for accents that tell words apart', () => {
  const agrees = (code, listed, typed) => packFromWords(code, { yes: [listed] }).readYesNo(typed);
  expect(agrees('ar', 'أوافق', 'اُوَافِـــق')).toBe(true);
  expect(agrees('hi', 'हाँ ज़रूर', 'हां जरुर')).toBe(true);
  expect(agrees('tr', 'katılıyorum', 'KATILIYORUM')).toBe(true);
  expect(agrees('ja', 'はい', 'ばい')).toBe(null);
  const vietnamese = packFromWords('vi', { crisis: ['tự tử'] });
  expect(['muốn tự tử', 'đi từ từ'].map(vietnamese.signalsCrisis)).toEqual([true, false]);
});
