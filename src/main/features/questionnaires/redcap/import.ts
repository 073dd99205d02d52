import type { ParsedInput } from '../../../../shared/commands/index.ts';
import type { DictionaryImport } from '../../../../shared/commands/questionnaires.ts';
import { invalid, parseInput } from '../../../../shared/errors.ts';
import { checkQuestionnaires, within } from '../../../../shared/questionnaires/check.ts';
import {
  type Questionnaire,
  questionnaire,
  questionnaires,
} from '../../../../shared/questionnaires/schema.ts';
import { withTranslationsKept } from '../../../../shared/questionnaires/translations.ts';
import { counted, inWords } from '../../../../shared/text.ts';
import type { Context } from '../../../core/feature/context.ts';
import { yieldToEventLoop } from '../../../core/feature/yield.ts';
import { fieldNames } from '../../../core/fields/fill.ts';
import { lookupWithout, saveQuestionnaires, withQuestionnaires } from '../definitions.ts';
import { labelChecker } from '../labels.ts';
import { findQuestionnaire } from '../versions.ts';
import { convert } from './convert.ts';
import { readDictionary } from './dictionary.ts';
import { plainTextMaker } from './plain-text.ts';
import { prune } from './prune.ts';

/** Makes a questionnaire of each form of a REDCap data dictionary. It replaces one of the same name, and keeps its title, alerts and translations. */
export async function importDictionary(
  ctx: Context,
  { file, forms: chosen, dry_run }: ParsedInput<'questionnaires.import'>,
  author: string,
): Promise<DictionaryImport> {
  const fields = await readDictionary(Buffer.from(file, 'base64'));
  const byForm = Map.groupBy(fields, ({ form }) => form);
  const unknown = chosen?.find((form) => !byForm.has(form));
  if (unknown !== undefined)
    throw invalid(
      'forms',
      `the dictionary has no form called "${unknown}". It has ${[...byForm.keys()].join(', ')}`,
    );
  const forms = [...byForm.keys()].filter((form) => chosen?.includes(form) ?? true);

  await yieldToEventLoop();
  const converted = convert(fields, forms, await plainTextMaker());
  await yieldToEventLoop();
  prune(fields, converted, lookupWithout(ctx, forms), labelChecker(ctx));
  const { items, reasons, warnings } = converted;

  const made = forms.flatMap((name): Questionnaire[] => {
    const kept = byForm.get(name)?.flatMap((field) => items.get(field.name) ?? []) ?? [];
    const definition = withTranslationsKept({
      title: inWords(name),
      ...findQuestionnaire(ctx, name),
      name,
      items: kept,
      record_id_field: fields[0]?.name,
    });
    return kept.length ? [definition] : [];
  });
  const summaries = made.map(({ name, title, items }) => ({
    name,
    title,
    items: items.length,
    replaces: !!findQuestionnaire(ctx, name),
  }));
  const all = withQuestionnaires(ctx, made);
  const { data: valid } = questionnaires.safeParse(all);
  // Once more, one by one, so that the fault names its form.
  if (!valid) for (const each of made) within(each.name, () => parseInput(questionnaire, each));
  // A preview is refused for whatever the import would be.
  if (dry_run) checkQuestionnaires(valid ?? parseInput(questionnaires, all), fieldNames(ctx.settings));
  else saveQuestionnaires(ctx, all, author, `Imported ${counted(made.length, 'questionnaire')} from REDCap`);
  return {
    questionnaires: summaries,
    skipped: fields.flatMap(({ name, form, line }) => {
      const reason = reasons.get(name);
      return reason ? { field: name, reason, form, line } : [];
    }),
    warnings: warnings.filter(({ field }) => items.has(field)),
  };
}
