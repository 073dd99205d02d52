import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { rehearse } from '../support/rehearsal.ts';

export const HOBBIES = { text: 'What do you do for fun?', topic: 'hobbies' };
export const CITY = { text: 'Where do you live?', topic: 'city', remark: true };

export function screened({ settings = {}, openai = false, ...screening } = {}) {
  return rehearse({
    openai,
    settings: { screening: { enabled: true, questions: [HOBBIES], ...screening }, ...settings },
  });
}

/** The app restarts after every reply. */
export async function applicant(study, details = {}) {
  const phone = await study.enrol(details);
  const says = phone.says.bind(phone);
  return Object.assign(phone, {
    async says(...messages) {
      let reply = '';
      for (const message of messages) {
        reply = await says(message);
        await study.restart();
      }
      return reply;
    },
    application: () => phone.run('screening.get'),
    state: async () => (await phone.run('participants.get')).screening,
    async review(decision) {
      const result = await phone.run('screening.review', { decision });
      await study.restart();
      return result;
    },
    files() {
      const folder = join(study.options.dataDir, 'media', phone.id);
      return existsSync(folder) ? readdirSync(folder).sort() : [];
    },
  });
}

export function blank(width = 40, height = 30) {
  return sharp({ create: { width, height, channels: 3, background: 'teal' } });
}

export const attached = (bytes, mime = 'image/jpeg') => ({
  mime,
  base64: Buffer.from(bytes).toString('base64'),
});
export const PHOTO = attached(await blank().jpeg().toBuffer());
export const sending = (...attachments) => ({ attachments });

/** Answers each kind of request by the name of its system prompt. A function is given the user message. */
export function modelAnswers(study, answers) {
  study.openai.respond = ({ response_format, messages }) => {
    const answer =
      { screening_answer: { thin: false }, ...answers }[response_format?.json_schema.name] ?? 'Okay.';
    const given = typeof answer === 'function' ? answer(messages[1].content) : answer;
    return typeof given === 'string' ? given : JSON.stringify(given);
  };
}

export const imagesSent = (study) =>
  study.openai.requests.filter((request) => JSON.stringify(request).includes('image_url')).length;

const PICTURES = await Promise.all(
  Array.from({ length: 8 }, (_, n) =>
    blank(41 + n)
      .jpeg()
      .toBuffer(),
  ),
);
let taken = 0;
/** A picture unlike the last few, since a repeated one counts once. */
export const newPhoto = () => attached(PICTURES[taken++ % PICTURES.length]);

export const answersOf = async (phone) => (await phone.application()).answers.map(({ answer }) => answer);
