// The parts of a report of an overdose, shared by the rules for a hold and for a concern.
import { MEDICINE } from './literal-wording.ts';
import { DRUG_NAME } from './themes.ts';

const NAMED =
  'sleepers|sedatives|benzos|opioids|advil|panadol|acetaminophen|co-?codamol|benadryl|tramadol|morphine|methadone|oxys?|zopiclone|ambien|lithium|prozac|zoloft|lexapro|seroquel|klonopin|wellbutrin|gabapentin|pregabalin|metformin|warfarin';
export const DRUG = `(?:${MEDICINE}|${NAMED}|${DRUG_NAME})`;
export const SWALLOWED = '(?:took|taken|swallowed|popped|downed|necked)';
/** Ten or more, in figures or in words. */
export const MANY =
  '(?:(?:like|about|around|over|maybe|nearly|at least) )?(?:[1-9]\\d+|ten|eleven|twelve|(?:thir|four|fif|six|seven|eigh|nine)teen|(?:twen|thir|fou?r|fif|six|seven|eigh|nine)ty(?:[ -](?:one|two|three|four|five|six|seven|eight|nine|odd))?|(?:a|one|two|three) (?:hundred|dozen)|dozens|hundreds)(?: or so)?';
/** As in "of my mums sleeping", between an amount and a medicine. */
export const OF_WHOSE =
  '(?: of)?(?: (?:my|the|his|her|these|those)(?: \\w+s)?)?(?: (?:sleeping|sleep|pain|heart|old|prescription))?';
