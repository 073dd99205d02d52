import { lastDayOf, type Step } from '../../shared/plan.ts';

export interface Lengthening {
  /** The whole plan, with the repeating steps that ran to the old end running to the new one. */
  steps: Step[];
  moved: Step[];
  /** Steps on or after the old last day that keep their days, such as a closing questionnaire. */
  kept: Step[];
}

/** Null unless it repeats, and stopped only because the study did. */
function runningTo(step: Step, from: number, to: number): Step | null {
  const { days, anchor, after_completion } = step;
  if (Array.isArray(days) || anchor || after_completion) return null;
  const last = lastDayOf(step);
  const next = last + (days.every ?? 1);
  return last > days.from && next > from && next <= to ? { ...step, days: { ...days, to } } : null;
}

/** What making the study longer, from and to so many days, means for its plan. Null is no end. */
export function lengthening(steps: Step[], from: number | null, to: number | null): Lengthening {
  if (from === null || (to !== null && to <= from)) return { steps, moved: [], kept: [] };
  const longer = steps.map((step) => (to === null ? null : runningTo(step, from, to)));
  const endedWithStudy = (step: Step): boolean => to === null && runningTo(step, from, Infinity) !== null;
  return {
    steps: steps.map((step, index) => longer[index] ?? step),
    moved: steps.filter((_, index) => longer[index]),
    kept: steps.filter(
      (step, index) =>
        !longer[index] &&
        !step.anchor &&
        (endedWithStudy(step) || (lastDayOf(step) >= from && lastDayOf(step) < (to ?? Infinity))),
    ),
  };
}
