import { describeDays, describeTimes, type Step, USUAL_OPEN_MINUTES } from '../../../shared/plan.ts';
import type { Settings } from '../../../shared/settings.ts';
import { intensityPollFor, waysOfAsking } from '../../../shared/study-words.ts';
import { counted } from '../../../shared/text.ts';
import { textIn } from '../../../shared/wording.ts';
import { asksOutcomeQuestion } from '../../core/decisions/decision.ts';
import type { Context } from '../../core/feature/context.ts';
import { hasModel } from '../../core/model-gateway/gateway.ts';
import { messagesADay } from '../coaching/index.ts';
import { hasCoach, usesPairs } from '../study-texts/index.ts';
import {
  duration,
  heading,
  joined,
  list,
  listed,
  note,
  type Part,
  paragraph,
  type Section,
  sentences,
  table,
} from './html.ts';
import { filesNote, inEachLanguage } from './wordings.ts';

export function usesModelCoach(ctx: Context): boolean {
  const { arms, coaching } = ctx.settings;
  return coaching && hasModel(ctx) && (!arms.length || arms.some(({ coach }) => coach === 'model'));
}

function firstChat(settings: Settings): string {
  if (settings.focus === 'medication') return 'They are asked at what times they take their medication.';
  const habit =
    settings.focus === 'sleep' ? 'winding down for sleep' : textIn(settings, settings.fixed_habit);
  return sentences(
    habit
      ? `Everyone works on the same thing: ${habit}. They are asked for`
      : 'They are asked for a small habit of their own,',
    'a daily moment, a reason and a time, and are offered a first step to try.',
  );
}

function coaching(ctx: Context): Part {
  const { settings } = ctx;
  const { timings, focus, about, prompt_probability: chance } = settings;
  const isMedication = focus === 'medication';
  const prompt = isMedication ? 'reminder' : 'prompt';
  const poll = intensityPollFor(settings);
  const pollDelay = timings.done_poll_delay_minutes;
  return joined([
    heading(isMedication ? 'Medication reminders' : 'Coaching'),
    paragraph(
      usesModelCoach(ctx)
        ? `A language model writes the replies${isMedication ? '' : ' and the daily prompts'}, so their exact words cannot be listed. Its instructions are in the last appendix. If it fails, fixed texts take its place.`
        : 'Every reply is put together from the fixed texts in the appendix. No language model writes any of it.',
      isMedication &&
        'Reminders are always fixed texts. Nobody is offered a changed dose, and questions about doses are left to a person.',
      isMedication &&
        usesModelCoach(ctx) &&
        'The model is told to give no dosing advice, which cannot be guaranteed.',
      about.keep_to.length > 0 && `The coach keeps to: ${listed(about.keep_to)}.`,
      about.avoid.length > 0 && `It avoids, and passes to the team: ${listed(about.avoid)}.`,
    ),
    table(
      ['When', 'What they get'],
      [
        ['On starting', firstChat(settings)],
        [
          'At times that they choose',
          sentences(
            isMedication
              ? 'A reminder to take their medication as prescribed.'
              : 'A prompt with a step that takes about a minute.',
            'They can have up to five a day.',
            chance < 1 && `Each is sent at random, with probability ${chance}.`,
          ),
        ],
        asksOutcomeQuestion(ctx)
          ? [
              `${duration(timings.outcome_delay_hours * 60)} after that time`,
              `A question on whether they did it, with or without a ${prompt}. It comes sooner if quiet hours would begin.`,
            ]
          : [
              pollDelay ? `${duration(pollDelay)} after each ${prompt}` : `With each ${prompt}`,
              `A question on whether they ${isMedication ? 'took' : 'did'} it.`,
            ],
        poll !== 'off' && [
          poll === 'daily' ? 'Once a day' : 'Once a week',
          'A poll on whether they want easier or harder steps.',
        ],
        timings.reminder_hours > 0 && [
          `${duration(timings.reminder_hours * 60)} after a ${prompt}`,
          'One nudge, unless they have written since.',
        ],
        !isMedication &&
          timings.feedback_nudge_minutes > 0 && [
            `${duration(timings.feedback_nudge_minutes)} after a step offered in the chat`,
            `If they are silent, a question on how it went${timings.feedback_follow_up_hours ? `, and one more ${duration(timings.feedback_follow_up_hours * 60)} later` : ''}.`,
          ],
        ['When they write', 'A reply, which may ask what helped or got in the way.'],
      ],
    ),
    paragraph(
      `With one ${prompt} a day, that is at most ${counted(messagesADay(settings), 'message')} on a usual day, apart from replies and anything below.`,
    ),
  ]);
}

function stepRow(settings: Settings, step: Step): Part[] {
  const { name, body, arms, when, expires_minutes, reminder_minutes, after_completion } = step;
  const form = settings.questionnaires.find((each) => each.name === step.questionnaire);
  const terms = sentences(
    form &&
      (expires_minutes
        ? `Open for ${duration(expires_minutes)}.`
        : `Open for up to ${duration(USUAL_OPEN_MINUTES)}.`),
    reminder_minutes !== undefined && `One reminder after ${duration(reminder_minutes)}.`,
    arms && `Only for ${listed(arms)}.`,
    when && `Only if ${when}.`,
    after_completion && 'Also after they have completed the study.',
  );
  const what = form ? `The questionnaire “${form.title}”` : inEachLanguage(settings, body ?? '');
  return [
    joined([name, note(`${describeDays(step)}; ${describeTimes(step)}`)]),
    joined([what, terms && note(terms), filesNote(step.attachments)]),
  ];
}

function pairing({ pairs }: Settings): Part {
  return joined([
    heading('Pairs'),
    list([
      'A coordinator matches two people. Each is told the other’s first name, and they agree a time through automated messages.',
      pairs.venues.length > 0
        ? `The study’s list of places: ${listed(pairs.venues.map(({ name }) => name))}.`
        : 'The study has no list of places. A coordinator can set or change the place.',
      'Once a time is agreed, their typed messages are passed on to each other without their numbers. The team can read them, and either person can reply REPORT or BLOCK.',
      'Messages that are recognised as threats are held for the team. Veiled ones can be missed.',
      pairs.reminder_hours > 0 &&
        `Both are reminded ${duration(pairs.reminder_hours * 60)} before the meeting.`,
      `They are asked whether they met ${duration(pairs.follow_up_hours * 60)} after it, and their chat closes ${duration(pairs.close_after_hours * 60)} after that question.`,
    ]),
  ]);
}

export function whatAndWhen(ctx: Context): Section {
  const { settings } = ctx;
  const { timings, plan, study_length_days: days, common_questions, about } = settings;
  const asksDaily = !settings.coaching && settings.daily_question;
  return {
    title: 'What participants get, and when',
    parts: [
      paragraph(
        'Times are each participant’s own, and day 1 is the day on which they start.',
        days
          ? `After day ${days} they are thanked, and the study ends for them.`
          : 'There is no fixed end: it lasts until they leave or a coordinator ends it.',
        timings.quiet_start === timings.quiet_end
          ? 'There are no quiet hours.'
          : `Quiet hours are ${timings.quiet_start} to ${timings.quiet_end}. Replies, and messages at a time that the participant or the plan chose, still go in them.`,
        'They can ask for a pause, and a coordinator can write to them at any time.',
      ),
      hasCoach(settings) ? coaching(ctx) : paragraph('There is no coach.'),
      asksDaily &&
        paragraph(
          `Each day, up to ${duration(timings.outcome_delay_hours * 60)} after ${timings.no_coach_time}, they are asked the daily outcome question.`,
        ),
      plan.steps.length > 0 &&
        joined([
          heading('The plan'),
          table(
            ['Step', 'What they get'],
            plan.steps.map((step) => stepRow(settings, step)),
          ),
        ]),
      usesPairs(ctx) && pairing(settings),
      Boolean(common_questions.length || about.summary) &&
        joined([
          heading('Answers to their questions'),
          table(
            ['They ask', 'They are told'],
            [
              Boolean(about.summary) && [
                'What is this study about?',
                inEachLanguage(settings, about.summary),
              ],
              ...common_questions.map((entry) => [
                waysOfAsking(entry)[0],
                inEachLanguage(settings, entry.answer),
              ]),
            ],
          ),
        ]),
    ],
  };
}
