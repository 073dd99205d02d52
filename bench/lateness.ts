import { setTimeout } from 'node:timers/promises';
import type { Model } from '../src/main/platform/model/model.ts';
import { HOUR, MINUTE, SECOND } from '../src/shared/time.ts';
import { BenchStudy, type Figures, median, percentile, sized } from './harness.ts';

const PEOPLE = sized(1000);
const DUE_AT = Date.parse('2026-03-02T09:00:00Z');
const WRITTEN = 'After breakfast, walk for a minute.';

/** The model's waits would otherwise take two minutes. */
const SPEED_WHILE_PREPARING = 20;

/** The clock skips idle time, and runs fast while the prompts are written ahead. From 08:59:58 it runs at normal speed. */
async function unpaced(): Promise<Figures> {
  let set = { to: DUE_AT - 60 * MINUTE, at: performance.now(), speed: 1 };
  const clock = { now: () => set.to + Math.floor((performance.now() - set.at) * set.speed) };
  const slowModel: Model = {
    async complete({ signal }) {
      await setTimeout((2 * SECOND) / set.speed, null, { signal });
      return { model: 'slow', text: WRITTEN, toolCalls: [], inputTokens: 1, outputTokens: 1 };
    },
  };
  const bench = await BenchStudy.open({ model: slowModel, clock });
  const { runtime } = bench.study.context;
  const skipTo = (instant: number, speed = 1): Promise<void> => {
    if (clock.now() > instant) throw new Error('The prompts were not ready in time');
    set = { to: instant, at: performance.now(), speed };
    return runtime.settle();
  };
  await bench.enrol(PEOPLE, '09:00');
  await skipTo(DUE_AT - 30 * MINUTE, SPEED_WHILE_PREPARING);

  const lateness: number[] = [];
  const allSent = Promise.withResolvers<void>();
  bench.onHandOver = ({ kind, body }) => {
    if (kind !== 'prompt') return;
    if (!body.startsWith(WRITTEN)) allSent.reject(new Error("A prompt was not the model's"));
    if (lateness.push(clock.now() - DUE_AT) === PEOPLE) allSent.resolve();
  };
  await skipTo(DUE_AT - 2 * SECOND);
  await allSent.promise;
  await bench.study.close();
  return { prompt_lateness_p99_ms: percentile(lateness, 0.99) };
}

/** With WhatsApp's default gaps. The queue takes over an hour, so the clock steps from each send to the next. */
async function paced(): Promise<Figures> {
  let now = DUE_AT - 60 * MINUTE;
  const bench = await BenchStudy.open({ paced: true, clock: { now: () => now } });
  const { runtime, store } = bench.study.context;
  await bench.enrol(PEOPLE, '09:00');
  // Everyone has written before, so the limit on new chats holds nobody back.
  store.sqlite.prepare('UPDATE people SET last_inbound_at = ?').run(now);
  const lateness: number[] = [];
  bench.onHandOver = ({ kind }) => {
    if (kind === 'prompt') lateness.push(now - DUE_AT);
  };
  const end = DUE_AT + 3 * HOUR;
  while (now < end && lateness.length < PEOPLE) {
    now = Math.max(now + 1, runtime.nextDueAt() ?? end);
    await runtime.settle();
  }
  await bench.study.close();
  if (!lateness.length) throw new Error('No paced prompt was sent');
  return {
    paced_lateness_p99_ms: percentile(lateness, 0.99),
    paced_lateness_median_ms: median(lateness),
    paced_prompts_unsent: PEOPLE - lateness.length,
  };
}

export async function measure(): Promise<Figures> {
  return { ...(await unpaced()), ...(await paced()) };
}
