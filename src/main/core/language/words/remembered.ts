// Most of a message is common words, and a dozen indexes ask about each. So a word is looked up once, and carries their answers.

const WORDS_KEPT = 10_000;

/** One folded spelling. */
export interface Form {
  text: string;
  /** By the number that `perForm` gave to each question. */
  answers: unknown[];
}

/** Keeps what `work` makes of each word. */
export function remembered<Result extends object>(work: (word: string) => Result): (word: string) => Result {
  const results = new Map<string, Result>();
  return (word) => {
    const known = results.get(word);
    if (known !== undefined) return known;
    if (results.size >= WORDS_KEPT) results.clear();
    const result = work(word);
    results.set(word, result);
    return result;
  };
}

let questions = 0;

export const formOf = remembered((text): Form => ({ text, answers: new Array(questions) }));

/** Keeps what `work` makes of each form on the form itself. */
export function perForm<Result extends object | string | null>(
  work: (word: string) => Result,
): (form: Form) => Result {
  const question = questions++;
  return ({ text, answers }) => {
    if (answers[question] === undefined) answers[question] = work(text);
    return answers[question] as Result;
  };
}
