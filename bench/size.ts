import { startServer } from '../test/support/server.ts';
import { BenchStudy, type Figures, instantModel, median, sized } from './harness.ts';
import { atRest, LAUNCHER, linkedAtRest } from './idle.ts';
import { largeStudy } from './large-study.ts';

const PEOPLE = { small: sized(1000), large: sized(10_000) };
const IS_LINUX = process.platform === 'linux';

async function growth(smallFolder: string, largeFolder: string): Promise<Figures> {
  const sizes = await Promise.all(
    [
      { dataDir: smallFolder, people: PEOPLE.small },
      { dataDir: largeFolder, people: PEOPLE.large },
    ].map(async ({ dataDir, people }) => ({
      people,
      times: [] as number[],
      bench: await BenchStudy.open({ dataDir, model: instantModel }),
    })),
  );
  for (let turn = 0; turn < sized(1000); turn++) {
    for (const { bench, people, times } of sizes)
      times.push(await bench.timeTurn((turn * 7919) % people, 'The sunshine helped'));
  }
  for (const { bench } of sizes) await bench.study.close();
  const [turn_small_ms = 0, turn_large_ms = 0] = sizes.map(({ times }) => median(times.slice(sized(200))));
  return { growth_10x: turn_large_ms / turn_small_ms, turn_small_ms, turn_large_ms };
}

/** The built app through its launcher, as a lab runs it. */
async function headless(dataDir: string): Promise<Figures> {
  const options = {
    rehearsal: false,
    dataDir,
    command: [process.execPath, LAUNCHER],
  };
  const starts: number[] = [];
  const start = async (): ReturnType<typeof startServer> => {
    const started = performance.now();
    const server = await startServer(options);
    if ((await server.call('GET', '/health')).body.active_participants !== PEOPLE.large)
      throw new Error('The study is not whole');
    starts.push(performance.now() - started);
    return server;
  };
  for (let run = 0; run < 4; run++) await (await start()).stop();
  const server = await start();
  try {
    return { start_ms: median(starts), ...(IS_LINUX && (await atRest(server, 'idle'))) };
  } finally {
    await server.stop();
  }
}

export async function measure(): Promise<Figures> {
  const [small, large] = [
    largeStudy({ people: PEOPLE.small, messages: sized(100_000) }),
    largeStudy({ people: PEOPLE.large, messages: sized(1_000_000) }),
  ];
  return {
    ...(await growth(small, large)),
    ...(await headless(large)),
    ...(IS_LINUX && (await linkedAtRest(large))),
  };
}
