import * as fc from 'fast-check';

/** One of these, each a text or a generator. */
export const any = (...choices) =>
  fc.noBias(fc.nat(choices.length - 1)).chain((at) => generator(choices[at]));
const generator = (part) => (part instanceof fc.Arbitrary ? part : fc.constant(part));
/** One of "a | b | c". */
export const oneOf = (list) => fc.noBias(fc.constantFrom(...list.split(' | ')));
export const joined = (...parts) => fc.tuple(...parts.map(generator)).map((texts) => texts.join(''));
export const several = (part, minLength, maxLength) => fc.array(part, { minLength, maxLength, size: 'max' });
export const mostly = (usual, rare, weight = 5) =>
  fc.oneof({ arbitrary: generator(usual), weight }, { arbitrary: generator(rare), weight: 1 });

/** Names that every object has, marks that mean something to a format, and characters that change length with case. */
const awkward = any(
  oneOf('constructor | __proto__ | toString | valueOf | hasOwnProperty'),
  fc.constantFrom(...'"\'\\,;|\t\n\r\0()[]{}<>#*?$&=-+./:', '{{', '}}', '$&', '\r\n', ''),
  fc.constantFrom(...'\u00a0\u200b\u202e\ufeff\u0301İßﷺ½٣３३😀', '\ud83d'),
  oneOf('0 | -1 | 1e999 | NaN | 0000 | 99999 | 4294967296 | 99999999999999999999'),
);
export const noise = any(fc.string(), fc.string({ unit: 'binary' }), awkward);

/** A few slips: something put in, cut out or repeated. */
export function mutated(texts) {
  const slip = fc.record({
    at: fc.noBias(fc.nat(9999)),
    cut: any(0, 0, 1, 3, 20),
    put: noise,
    repeats: any(0, 0, 0, 2, 200),
  });
  return fc.tuple(texts, several(slip, 1, 3)).map(([text, slips]) =>
    slips.reduce((now, { at, cut, put, repeats }) => {
      const from = Math.floor((at / 9999) * now.length);
      const middle = repeats ? now.slice(from, from + cut + 1).repeat(repeats) : put;
      return now.slice(0, from) + middle + now.slice(from + cut);
    }, text),
  );
}

/** Mostly as they were built, often mutated, and now and then mere noise. */
export const roughened = (texts) => mostly(mostly(texts, mutated(texts), 2), noise, 15);

const ENCODINGS = [
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  (text) => Buffer.from(text, 'latin1'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le').subarray(0, -1),
];

/** The bytes of a file, as base64. */
export function files(texts) {
  const encoding = mostly(fc.constant(Buffer.from), fc.constantFrom(...ENCODINGS), 4);
  const saved = fc.tuple(roughened(texts), encoding).map(([text, encode]) => encode(text));
  const marks = oneOf('504b0304 | d0cf11e0 | fffe | feff | efbbbf | fffe0000 | 00');
  const junk = fc
    .tuple(marks, fc.uint8Array({ maxLength: 60 }))
    .map(([mark, bytes]) => Buffer.concat([Buffer.from(mark, 'hex'), bytes]));
  return mostly(saved, junk, 20).map((bytes) => bytes.toString('base64'));
}

export function delimited(rows, delimiter = ',', end = '\n') {
  const quoted = (cell) => (/["\n\r,;\t|]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return rows.map((cells) => cells.map(quoted).join(delimiter) + end).join('');
}

/** Some start with Excel's line that declares a delimiter, and not the right one. */
export const tables = (rows) =>
  joined(
    mostly('', joined('sep=', awkward, '\n'), 10),
    fc.tuple(rows, any(',', ',', ';', '\t'), any('\n', '\r\n', '\r')).map((each) => delimited(...each)),
  );
