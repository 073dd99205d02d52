/** Most messages are such, and Unicode's classes take several times as long to match. */
const ASCII = /^[ -~\n]*$/;

/** Lower case, with no accents, apostrophes or WhatsApp formatting, so that patterns stay short. */
export function plainText(text: string): string {
  const bare = ASCII.test(text)
    ? text.replace(/['`*_~]/g, '')
    : text.normalize('NFKD').replace(/\p{M}|\p{Cf}|['’‘`´*_~]/gu, '');
  return bare
    .toLowerCase()
    .replace(/[^\S\n]{2,}|[^\S\n ]/g, ' ')
    .trim();
}

/** Just the words, with one space between them. */
export function wordsOf(text: string): string {
  const plain = plainText(text);
  return plain.replace(ASCII.test(plain) ? /[^a-z\d]+/g : /[^\p{L}\p{N}]+/gu, ' ').trim();
}

export function hasLink(text: string): boolean {
  return /https?:|www\./i.test(text);
}

/** Digits of any script as 0 to 9. Unicode keeps each script's ten in a row, from zero. */
export function asciiDigits(text: string): string {
  return text.replace(/(?![0-9])\p{Nd}/gu, (digit) => {
    const code = digit.codePointAt(0) ?? 0;
    let first = code;
    while (/\p{Nd}/u.test(String.fromCodePoint(first - 1))) first--;
    return String((code - first) % 10);
  });
}
