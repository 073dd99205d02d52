import type { Arm } from '../../../shared/settings.ts';
import { inWords } from '../../../shared/text.ts';
import type { Context } from '../../core/feature/context.ts';
import { hasModel } from '../../core/model-gateway/gateway.ts';
import { joined, listed, note, type Part, paragraph, type Section, sentences, table } from './html.ts';

function coachOf(ctx: Context, { coach, timings }: Arm): string {
  const time = timings?.no_coach_time ?? ctx.settings.timings.no_coach_time;
  if (coach === 'none') return `No coach or prompts: only the daily outcome question, timed from ${time}.`;
  if (!ctx.settings.coaching) return 'No coach, since coaching is off.';
  if (coach === 'scripted') return 'The coach with fixed texts.';
  return hasModel(ctx) ? 'The model coach.' : 'The coach with fixed texts, since no model is set up.';
}

export function armsSection(ctx: Context): Section {
  const { arms, stratify_by, plan } = ctx.settings;
  const total = arms.reduce((sum, { weight }) => sum + weight, 0);
  const row = (arm: Arm): Part[] => {
    const timings = Object.entries(arm.timings ?? {}).map(
      ([key, value]) => `${inWords(key).toLowerCase()}: ${value}`,
    );
    const steps = plan.steps.filter((step) => step.arms?.includes(arm.name)).map(({ name }) => name);
    return [
      joined([arm.name, note(`${arm.weight} in ${total}`)]),
      sentences(
        coachOf(ctx, arm),
        timings.length > 0 && `Its own timings are ${listed(timings)}.`,
        Object.keys(arm.system_prompts ?? {}).length > 0 && 'It has its own instructions to the model.',
        steps.length > 0 && `It gets the plan’s ${listed(steps)}.`,
      ),
    ];
  };
  const allocation = `Each person is allocated once, on starting, in shuffled blocks of fixed size${stratify_by ? `, stratified by ${inWords(stratify_by).toLowerCase()}` : ''}. Arms are not blinded. Safety and leaving work alike in all of them.`;
  return {
    title: 'Arms',
    parts: arms.length
      ? [paragraph(allocation), table(['Arm and share', 'What differs'], arms.map(row))]
      : [paragraph('There are no arms: everyone has the same design.')],
  };
}
