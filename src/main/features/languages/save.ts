// The one path by which translations are checked and saved, from the screen and from a spreadsheet.
import type { TranslationOutcome } from '../../../shared/commands/translations.ts';
import { invalid, StudyError } from '../../../shared/errors.ts';
import type { Settings } from '../../../shared/settings.ts';
import { counted, shortened } from '../../../shared/text.ts';
import type { Context } from '../../core/feature/context.ts';
import type { Actor } from '../../core/feature/handlers.ts';
import { VARIANT_BREAK } from '../../core/language/catalogue.ts';
import { savedProtocol, saveSettings, validated } from '../../core/settings/protocol.ts';
import { entriesOf } from './entries.ts';
import { type Entry, linesOf, progressOf, translationIn } from './entry.ts';
import { checkOpposites } from './word-entries.ts';

const MOST_NAMED = 10;
export const UNKNOWN_KEY = 'the study has no text or word list with this key';

type Refusal = TranslationOutcome['refused'][number];

interface Edit {
  entry: Entry;
  text: string;
  row?: number;
  /** It translates an earlier original. */
  isStale?: boolean;
}

export interface Proposal {
  edits: Edit[];
  refused: Refusal[];
  notes: string[];
}

/** Without the differences that an editor makes and no reader sees. */
export function tidied({ kind }: Entry, given: string): string {
  const text = given.normalize().replace(/\r\n?/g, '\n').trim();
  if (kind === 'words') return linesOf(text).join('\n');
  if (kind === 'own') return text;
  const wordings = text.split(/^[ \t]*---[ \t]*$/m).map((wording) => wording.trim());
  return wordings.filter(Boolean).join(VARIANT_BREAK);
}

function faultIn(check: () => void): string | null {
  try {
    check();
    return null;
  } catch (error) {
    if (!(error instanceof StudyError)) throw error;
    return error.message.replace(`${error.field}: `, '');
  }
}

/** The edits that can be made, and the settings with them. */
function sift(
  saved: Settings,
  code: string,
  edits: Edit[],
): { next: Settings; made: Edit[]; refused: Refusal[] } {
  const refused: Refusal[] = [];
  const made: Edit[] = [];
  let next = saved;
  const refuse = ({ entry, row }: Edit, reason: string): number =>
    refused.push({ key: entry.key, row, reason });

  // Checking the whole settings is slow and names only the first fault, so a batch that fails is halved.
  function attempt(batch: Edit[]): void {
    const [first] = batch;
    if (!first) return;
    const fault = faultIn(() => {
      const draft = structuredClone(next);
      translationIn(draft, code);
      for (const { entry, text, isStale = false } of batch) entry.write(draft, text, isStale);
      for (const { entry } of batch) checkOpposites(draft, code, entry.key);
      next = validated(draft, saved);
    });
    if (fault === null) made.push(...batch);
    else if (batch.length === 1) refuse(first, fault);
    else {
      attempt(batch.slice(0, batch.length >> 1));
      attempt(batch.slice(batch.length >> 1));
    }
  }

  attempt(
    edits.filter((edit) => {
      const fault = edit.text ? faultIn(() => edit.entry.check?.(edit.text)) : null;
      if (fault) refuse(edit, fault);
      return !fault;
    }),
  );
  return { next, made, refused };
}

function refusalOf(refused: Refusal[]): StudyError {
  const named = refused
    .slice(0, MOST_NAMED)
    .map(({ row, key, reason }) => `${row ? `Row ${row}, ` : ''}${shortened(key, 80)}: ${reason}.`);
  const rest = refused.length > MOST_NAMED ? ' dry_run lists them all.' : '';
  return invalid(
    '',
    `Nothing was saved, because of ${counted(refused.length, 'row')}. ${named.join(' ')}${rest}`,
  );
}

/** Saves as one protocol version. A refusal saves nothing, unless refused rows are to be skipped. */
export function saveProposal(
  ctx: Context,
  { code, dry_run, skip_refused }: { code: string; dry_run: boolean; skip_refused: boolean },
  proposal: Proposal,
  actor: Actor,
): TranslationOutcome {
  const { next, made, ...sifted } = sift(savedProtocol(ctx.store).settings, code, proposal.edits);
  const refused = [...proposal.refused, ...sifted.refused].sort((a, b) => (a.row ?? 0) - (b.row ?? 0));
  if (!dry_run && refused.length && !skip_refused) throw refusalOf(refused);
  if (!dry_run && made.length)
    saveSettings(ctx, next, actor, `${counted(made.length, 'translation')} (${code})`);
  const after = entriesOf(ctx, code, next);
  return {
    ...progressOf(after),
    changed: made.map(({ entry: { key, name, translation }, text }) => ({
      key,
      name,
      from: translation,
      to: text,
    })),
    refused,
    missing: after.flatMap(({ key, name, used, state }) =>
      used && state === 'missing' ? { key, name } : [],
    ),
    notes: proposal.notes,
  };
}

/** Texts by key. A stale one that is given as it stands is an edit too, which confirms it. */
export function proposalOf(entries: Entry[], texts: Record<string, string>): Proposal {
  const byKey = new Map(entries.map((entry) => [entry.key, entry]));
  const proposal: Proposal = { edits: [], refused: [], notes: [] };
  for (const [key, given] of Object.entries(texts)) {
    const entry = byKey.get(key);
    const text = entry ? tidied(entry, given) : '';
    if (!entry) proposal.refused.push({ key, reason: UNKNOWN_KEY });
    else if (text !== entry.translation || entry.state === 'stale') proposal.edits.push({ entry, text });
  }
  return proposal;
}
