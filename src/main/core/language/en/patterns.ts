import { anyOf } from './times/words.ts';

/** Finds any of these comma-separated phrases, as whole words. Each may be a pattern itself. */
export function containing(phrases: string): RegExp {
  return new RegExp(`\\b${anyOf(phrases)}\\b`, 'i');
}

export function startingWith(phrases: string): RegExp {
  return new RegExp(`^${anyOf(phrases)}\\b`, 'i');
}

/** Matches the `wordsOf` a message that holds these phrases and nothing else. */
export function madeOf(phrases: string): RegExp {
  const phrase = `(?:${anyOf(phrases)}|please|pls|sorry|really|just|lol|haha|well|um+|h+m+|oh|honestly|tbh|to be honest|i think|i guess|dear|mate|thanks|thank you|very much)`;
  // The bound on length keeps overlapping phrases from backtracking for long.
  return new RegExp(`^(?=.{1,60}$)(?=.*\\b${anyOf(phrases)}\\b)${phrase}(?: ${phrase})*$`);
}

/** Finds any of these in one pass, which is much quicker than one each. A match must begin with a word or at `^`. */
export function inOnePass(sources: string[]): RegExp {
  return new RegExp(`(?:\\b(?=\\w)|^)(?:${sources.join('|')})`);
}

/** The name of the first pattern that matches. */
export function firstMatch<Name extends string>(
  patterns: Record<Name, RegExp>,
  text: string,
): Name | undefined {
  return (Object.keys(patterns) as Name[]).find((name) => patterns[name].test(text));
}

export function wordCount(text: string): number {
  return text.split(/\s+/).filter(Boolean).length;
}
