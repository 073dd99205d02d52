import { wordsOf } from '../plain-text.ts';
import { containing } from './patterns.ts';
import { themeOf } from './themes.ts';

const THEMES = ['death', 'burial', 'suicide', 'kill', 'means', 'despair'];
const OTHERS = containing(
  `die[ds], deaths, deathbed, mortal\\w*, murder\\w*, pass(?:ed|ing)? away, (?:coffin|casket|corpse|funeral|grave)s, grave(?:yard|stone|side), (?:head|tomb)stone, tomb, cemetery,
  bury, burial, cremat\\w+, ashes, urn, shroud, hearse, undertakers?, autopsy, eulogy, hospice, body bag, six feet under, in the ground, pushing up daisies, meet my maker,
  (?:im|i am|ive|i have) gone(?! to| for), (?:my|the) (?:last|final) (?:days|weeks|months|breath), end (?:it|things), goodbyes?, farewell, disappear, vanish,
  bleed\\w*, scars, self harm\\w*, bridge, ledge`,
);
/** Names of ordinary habits. */
const EVERYDAY =
  /\b(?:(?:jump|jumping|skip|skipping) rope|rope (?:skipping|jumping)|bullet journal|dead (?:hang|lift|bug)|hang(?:ing)? (?:up|out|the)|shoulder blade|shoot(?:ing)? (?:hoops|baskets)|empty (?:the|my|stomach)|broken sleep|glute bridge|\d+ kms)/g;

/** Whether any word is of death or despair, however it is meant. Far too wide for an alert. */
export function hasGraveWord(text: string): boolean {
  const words = wordsOf(text).replace(EVERYDAY, ' ');
  return (
    /[⚰⚱🪦💀☠]/u.test(text) ||
    OTHERS.test(words) ||
    words.split(' ').some((word) => THEMES.includes(themeOf(word) ?? ''))
  );
}
