import { englishName } from '../../../shared/languages.ts';
import { counted } from '../../../shared/text.ts';
import { textIn } from '../../../shared/wording.ts';
import type { Context } from '../../core/feature/context.ts';
import { protocolVersions } from '../../core/settings/tables.ts';
import { modelAppendix, textAppendices } from './appendices.ts';
import { armsSection } from './arms.ts';
import { channelName, dataSection } from './data.ts';
import { element, listed, markupOf, note, paragraph, type Section, table } from './html.ts';
import { joining } from './joining.ts';
import { paymentSection } from './payment.ts';
import { questionnairesSection } from './questionnaires.ts';
import { safetySection } from './safety.ts';
import { whatAndWhen } from './schedule.ts';
import { styleFor } from './style.ts';

const FROM_REHEARSAL =
  'This was printed from a rehearsal. The channel, model, lock, backups and notifications described here are the rehearsal’s. Print it again from the live study before you submit it.';

/** One self-contained page, with no script and nothing to fetch. It names no participant and holds no key. */
export function writeDocument(ctx: Context): string {
  const { settings, protocolVersion: version } = ctx;
  const day = (at: number): string =>
    new Intl.DateTimeFormat('en-GB', { dateStyle: 'long', timeZone: settings.timezone }).format(at);
  const savedAt = ctx.store.one(protocolVersions, { version })?.createdAt ?? ctx.clock.now();
  const name = settings.study_name || 'Untitled study';

  const body = [
    joining,
    whatAndWhen,
    questionnairesSection,
    armsSection,
    paymentSection,
    safetySection,
    dataSection,
  ].map((write, index): Section => {
    const { title, parts } = write(ctx);
    return { title: `${index + 1}. ${title}`, parts };
  });
  const appendices = [...textAppendices(ctx), ...modelAppendix(ctx)].map(({ title, parts }, index) => ({
    title: `Appendix ${String.fromCharCode(65 + index)}. ${title}`,
    parts,
  }));
  const section = ({ title, parts }: Section, kind: string): ReturnType<typeof element> =>
    element('section', [element('h2', [title]), ...parts], { class: kind });

  const days = settings.study_length_days;
  const article = element(
    'article',
    [
      element('h1', [name]),
      paragraph(`Messaging protocol, version ${version}, saved on ${day(savedAt)}`),
      ctx.rehearsal !== null && element('aside', [FROM_REHEARSAL]),
      paragraph(textIn(settings, settings.about.summary)),
      table(
        [],
        [
          ['Channel', channelName(settings)],
          ['Length for each person', days ? counted(days, 'day') : 'No fixed end'],
          ['Languages', listed(settings.languages.map((code) => englishName(settings, code)))],
          ['Appendices', appendices.map(({ title }) => title.replace('Appendix ', '')).join('; ')],
        ],
      ),
      note(`Written by Studyline from the study’s settings on ${day(ctx.clock.now())}.`),
      ...body.map((each) => section(each, 'part')),
      ...appendices.map((each) => section(each, 'appendix')),
    ],
    { class: 'protocol-document', lang: 'en' },
  );
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${markupOf(`${name}, protocol version ${version}`)}</title>
<style>${styleFor(version)}</style></head>
<body>${article.markup}</body></html>
`;
}
