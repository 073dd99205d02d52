import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { AuditionConversation } from '../../../shared/commands/audition.ts';
import type { Context } from '../../core/feature/context.ts';
import type { LentModel } from '../../core/model-gateway/trials.ts';
import { instantAt, wallClock } from '../../platform/calendar/calendar.ts';
import type { FailureCause, Model } from '../../platform/model/model.ts';
import type { Clock } from '../../platform/runtime/clock.ts';
import type { StudyStorage } from '../../platform/store/storage.ts';
import { Chat, ChatEnded, type ScratchStudy } from './chat.ts';
import type { Cause } from './faults.ts';
import { findFaults } from './find-faults.ts';
import { scriptsFor } from './medication-scripts.ts';
import { armsToAudition, scratchSettings } from './protocol.ts';
import { Recorder, totalCost } from './recorder.ts';
import type { Script } from './scripts.ts';

export type OpenScratch = (options: {
  dataDir: string;
  storage: StudyStorage;
  mode: 'rehearsal';
  model: Model;
  clock: Clock;
}) => Promise<ScratchStudy>;

interface Audition {
  open: OpenScratch;
  model: LentModel;
  stop: AbortSignal;
  starting(script: Script): void;
  played(conversation: AuditionConversation): void;
}

/** After any other failure the next conversation would fail in the same way. */
const OF_ONE_ANSWER: FailureCause[] = ['refused', 'cut_off', 'bad_answer'];
/** The first of a hundred numbers that are reserved for fiction. */
const FIRST_PHONE = 12_025_550_100;

export const SCRATCH_FOLDER = 'audition-scratch';

/** Inside the data folder, where the next start finds what a crash left. */
const scratchFolder = (ctx: Context): string => join(ctx.dataDir, SCRATCH_FOLDER);

export function removeScratch(ctx: Context): void {
  rmSync(scratchFolder(ctx), { recursive: true, force: true, maxRetries: 3 });
}

async function playScript(script: Script, newChat: () => Chat): Promise<[Chat, Cause | null]> {
  const [opening = '', ...others] = script.openings;
  const chat = newChat();
  let verdict: Cause | null = null;
  try {
    await (script.newcomer ? chat.join() : chat.joinPastIntake());
    verdict = await script.play(chat, opening);
  } catch (error) {
    if (!(error instanceof ChatEnded)) throw error;
  }
  await chat.leave();
  const reachedModel = chat.turns[0]?.calls.length;
  return reachedModel || !others.length
    ? [chat, verdict]
    : playScript({ ...script, openings: others }, newChat);
}

/** False if the endpoint failed in a way that makes going on pointless. */
async function playScripts(
  audition: Audition,
  scripts: Script[],
  newChat: () => Chat,
  arm: string | null,
): Promise<boolean> {
  for (const script of scripts) {
    audition.starting(script);
    const [{ turns }, verdict] = await playScript(script, newChat);
    const { id, title, expects } = script;
    const shown = turns.map((turn) => turn.shown);
    const faults = findFaults(script, turns, verdict);
    audition.played({ id, title, expects, arm, faults, turns: shown, ...totalCost(shown) });
    const calls = turns.flatMap((turn) => turn.calls);
    if (calls.some(({ failure }) => failure && !OF_ONE_ANSWER.includes(failure.reason))) return false;
  }
  return true;
}

/** Plays every script, in a new scratch study for each set of system prompts. Rejects when it is stopped. */
export async function playAudition(ctx: Context, audition: Audition): Promise<void> {
  const { settings } = ctx;
  const { open, model, stop } = audition;
  const arms = armsToAudition(settings);
  // Outside quiet hours, whenever the audition is run.
  const noon = instantAt(wallClock(ctx.clock.now(), settings.timezone).date, '12:00', settings.timezone);
  for (const arm of arms) {
    const recorder = new Recorder(model, stop);
    let study: ScratchStudy | undefined;
    try {
      const clock = { now: () => noon };
      const opened = await open({
        dataDir: scratchFolder(ctx),
        storage: ctx.store.storage,
        mode: 'rehearsal',
        model: recorder,
        clock,
      });
      study = opened;
      await opened.run('settings.update', scratchSettings(settings, arm));
      let phone = FIRST_PHONE;
      const newChat = (): Chat => new Chat(opened, recorder, stop, String(phone++));
      if (
        !(await playScripts(
          audition,
          scriptsFor(settings),
          newChat,
          arm && arms.length > 1 ? arm.name : null,
        ))
      )
        return;
    } finally {
      await study?.close();
      removeScratch(ctx);
    }
  }
}
