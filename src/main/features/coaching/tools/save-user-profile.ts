import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { profile, toneTag } from '../../../../shared/coaching.ts';
import { withoutSetFields } from '../focus.ts';
import { isGrave, withoutHarmfulWords } from '../harmful-words.ts';
import { recordedOutcome } from '../outcomes.ts';
import { missingFields } from '../state.ts';
import { askedTone, inferredTone } from '../tone.ts';
import { refuseNumberAsTime, refuseStrayNumber } from './bare-number.ts';
import { defineTool } from './tool.ts';

export const saveUserProfile = defineTool({
  name: 'save_user_profile',
  description:
    'Saves what the participant has just told you, in their own words. Fields that you leave out stay as they are.',
  input: profile.partial().extend({
    tone_tags: z
      .array(z.string())
      .optional()
      .describe(`How to speak to them, from: ${toneTag.options.join(', ')}`),
    tone_update_source: z
      .enum(['explicit', 'implicit'])
      .optional()
      .describe('explicit only if they asked for it'),
    tone_confidence: z.number().min(0).max(1).optional(),
  }),
  run(draft, { tone_tags, tone_update_source, tone_confidence: _, ...given }) {
    const { state } = draft;
    const theirs = withoutSetFields(draft.ctx, given);
    const fields = withoutHarmfulWords(draft.ctx, draft.turn.person, theirs);
    const isHarmful = !isDeepStrictEqual(fields, theirs);
    refuseStrayNumber(draft, 'arguments');
    if (fields.preferred_time) refuseNumberAsTime(draft, 'preferred_time');
    const isGravePlan = [fields.habit_domain, fields.motivational_frame].some((text) =>
      isGrave(draft.ctx, draft.turn.person, text),
    );
    if (isGravePlan) draft.needsReply.push('worth_reading');
    const isUnearned = Boolean(fields.last_successful_prompt) && recordedOutcome(draft) !== true;
    if (isUnearned) fields.last_successful_prompt = undefined;
    state.profile = {
      ...state.profile,
      ...Object.fromEntries(Object.entries(fields).filter(([, value]) => value)),
    };
    if (tone_tags) {
      state.tone =
        tone_update_source === 'explicit'
          ? askedTone(state.tone, tone_tags)
          : inferredTone(state.tone, tone_tags, draft.ctx.clock.now());
    }
    draft.feedback = {
      barrier: fields.last_barrier || draft.feedback.barrier,
      motivator: fields.last_motivator || draft.feedback.motivator,
      tweak: fields.last_tweak || draft.feedback.tweak,
      successfulPrompt: fields.last_successful_prompt || draft.feedback.successfulPrompt,
    };
    return {
      saved: true,
      still_missing: missingFields(state.profile),
      tone_tags: state.tone.active,
      ...(isHarmful && {
        left_out: 'words that may signal harm. Do not repeat them, and call flag_for_coordinator',
      }),
      ...(isGravePlan && {
        do_not_repeat: 'their habit or reason, which has grave words. The team will read it',
      }),
      ...(given.habit_domain && !theirs.habit_domain && { unchanged: 'habit_domain, which the study sets' }),
      ...(isUnearned && { not_saved: 'last_successful_prompt, because no "done" is recorded' }),
    };
  },
});
