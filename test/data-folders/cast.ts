import sharp from 'sharp';

/** Who is in a kept study, and where each stands when it closes, on Tuesday 3 March at 12:10 in Toronto. */
export const CAST = {
  polled: 'has an open done poll and an open intensity poll',
  voted: 'has answered both polls, and a message to them is queued',
  unreadVote: 'has voted, and the vote waits for its turn',
  branched: 'has an open branch question',
  branchQueued: 'has a branch question that is still queued',
  branchCancelled: 'had one that was cancelled before it went',
  keptBack: 'has an open branch question, and an intensity poll, which format 1 kept back behind it',
  leaving: 'has an open leave check',
  stayed: 'ignored a leave check, and has been asked something else since',
  inIntake: 'has been asked why the habit matters',
  unreadText: 'has named a habit, and the message waits for its turn',
  trying: 'has just been given a prompt to try now',
  tried: 'was asked how that prompt went, and has not said',
  windowed: 'has a window from 15:00 to 17:00, and a change of state that the model delayed',
  proposedA: 'has accepted a time to meet',
  proposedB: 'has been offered that time',
  confirmingA: 'waits for the confirmation of a time that a coordinator set',
  confirmingB: 'waits for the same confirmation',
  relayA: 'was approved, and is in a relay',
  relayB: 'is the other end of that relay',
  atQuestion: 'has been asked the second screening question',
  atPhotos: 'has sent one photo of two',
  inReview: 'has applied',
  consentAwaited: 'has been sent the consent text',
  consentUnread: 'has said yes to it, and the message waits for its turn',
  consentRefused: 'has said no to it',
  ungreeted: 'has just been enrolled',
  deleted: 'sent STOP, and was deleted',
  contact: 'is not enrolled, and has outreach scheduled',

  // These are not in format 1. A name is added at the end, because its place gives its phone number.
  inRun: 'has answered two items of a questionnaire, and a second run waits behind it',
  planned: 'has a visit on Thursday, has done one of the diaries before it, and has been paid in part',
  concerned: 'has raised a concern, which nobody has read',
  onHold: 'is on a safety hold',
  askedByTeam: 'has been asked something by a coordinator',
  paused: 'has paused until Thursday',
  pauseOffered: 'has an open pause check',
  pausesLater: 'will skip Wednesday, and has quiet hours of their own',
  spanish: 'reads Spanish, and has an open done poll',
  metA: 'has been asked whether they met',
  metB: 'has said that they did',
  changingA: 'has been asked whether to move an agreed meeting',
  changingB: 'has been asked whom a STOP in that relay was for',
  imported: 'came in a roster, and has not written',
  asleep: 'was enrolled in their night, and starts in their morning',
  choosing: 'has been asked for their language',
  joining: 'has joined by code, and has been sent the consent text',
  naming: 'has joined by code, has consented, and has been asked for their name',
  sentFile: 'has a message with the study map queued',
};

export const phoneOf = (name) => `1416555${String(101 + Object.keys(CAST).indexOf(name)).padStart(4, '0')}`;

let photosMade = 0;

/** Each differs from the last few, since the same photo counts once. */
export async function photo(background = { r: (photosMade++ * 16) % 256, g: 128, b: 128 }) {
  const create = { width: 8, height: 8, channels: 3, background };
  const png = await sharp({ create }).png().toBuffer();
  return { attachments: [{ mime: 'image/png', base64: png.toString('base64') }] };
}

/** Opens the locked copy, as does the recovery key that is kept beside it. */
export const PASSPHRASE = 'a kept study';
