import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout } from 'node:timers/promises';
import type { StudyStorage } from '../src/main/platform/store/storage.ts';
import { BenchStudy, type Figures } from './harness.ts';
import { LONG_CHATS, largeStudy } from './large-study.ts';
import { lockFolder } from './locked.ts';

/** The main thread's own time, in milliseconds, which a busy machine does not stretch. */
function cpuMs(): number {
  const { user, system } = process.threadCpuUsage();
  return (user + system) / 1000;
}

/** Deletes one participant, and watches until the last byte is gone, after their goodbye too. */
async function timeDeletion(name: string, dataDir: string, storage?: StudyStorage): Promise<Figures> {
  const { study } = await BenchStudy.open({ dataDir, storage });
  const { participants } = await study.run('participants.list', { limit: 1 });
  await study.context.runtime.settle();
  const delays = monitorEventLoopDelay({ resolution: 1 });
  delays.enable();
  await setTimeout(10);
  let [lastCpu, longestCpu] = [cpuMs(), 0];
  const watch = setInterval(() => {
    longestCpu = Math.max(longestCpu, cpuMs() - lastCpu);
    lastCpu = cpuMs();
  }, 1);
  const started = performance.now();
  await study.run('participants.delete', { participant_ids: participants.map(({ id }) => id) });
  const answered = performance.now();
  await study.context.runtime.settle();
  const ended = performance.now();
  await setTimeout(10);
  clearInterval(watch);
  delays.disable();
  await study.close();
  return {
    [`${name}_answer_ms`]: answered - started,
    [`${name}_stall_ms`]: delays.max / 1e6,
    [`${name}_stall_cpu_ms`]: longestCpu,
    [`${name}_done_s`]: (ended - started) / 1000,
  };
}

export async function measure(): Promise<Figures> {
  const dataDir = largeStudy(LONG_CHATS);
  const plain = await timeDeletion('delete', dataDir);
  const started = performance.now();
  const storage = await lockFolder(dataDir);
  const locking_s = (performance.now() - started) / 1000;
  return { ...plain, locking_s, ...(await timeDeletion('delete_locked', dataDir, storage)) };
}
