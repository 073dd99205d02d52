// npm run bench -- [--json] [--small] [SUITE ...]. With no suite, the core ones; `all` runs every one.
// Set BENCH_STUDIES to a folder to keep the large studies there for the next run, within a few hours.
import { spawnSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import { type Figures, scratchFolder } from './harness.ts';
import { verdictOn } from './targets.ts';

const CORE = ['turn', 'jobs', 'lateness', 'size'];

const SUITES: Record<string, () => Promise<Figures>> = {
  turn: async () => (await import('./turn.ts')).measure(),
  jobs: async () => (await import('./jobs.ts')).measure(),
  lateness: async () => (await import('./lateness.ts')).measure(),
  queries: async () => (await import('./queries.ts')).measure(),
  size: async () => (await import('./size.ts')).measure(),
  'import-csv': async () => (await import('./data.ts')).measureImport('csv'),
  'import-xlsx': async () => (await import('./data.ts')).measureImport('xlsx'),
  'export-csv': async () => (await import('./data.ts')).measureExport('csv'),
  'export-zip': async () => (await import('./data.ts')).measureExport('zip'),
  'export-xlsx': async () => (await import('./data.ts')).measureExport('xlsx'),
  deletion: async () => (await import('./deletion.ts')).measure(),
  search: async () => (await import('./search.ts')).measure(),
  safety: async () => (await import('./safety.ts')).measure(),
  questionnaires: async () => (await import('./questionnaires.ts')).measure(),
  cohort: async () => (await import('./cohort.ts')).measure(),
  results: async () => (await import('./results.ts')).measure('plain'),
  'results-trial': async () => (await import('./results.ts')).measure('trial'),
  workspace: async () => (await import('./workspace.ts')).measure(),
};

/** A process for each, so that one suite's heap and warmed code do not colour the next. Null if it failed. */
function inOwnProcess(suite: string, studies: string): Figures | null {
  console.error(`Measuring ${suite}`);
  const started = performance.now();
  const { status, stdout } = spawnSync(process.execPath, [import.meta.filename, '--here', suite], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
    // Tracing would send the peer's runs to its maker, and slow it down.
    env: {
      ...process.env,
      LANGSMITH_TRACING: 'false',
      LANGCHAIN_TRACING_V2: 'false',
      BENCH_SMALL: values.small ? '1' : '',
      BENCH_STUDIES: studies,
    },
  });
  const seconds = Math.round((performance.now() - started) / 1000);
  // Shown at once, so that a run that is cut short keeps what it has measured.
  console.error(`  ${seconds} s: ${status === 0 ? stdout.trim() : 'FAILED'}`);
  return status === 0 ? (JSON.parse(stdout) as Figures) : null;
}

const { values, positionals } = parseArgs({
  options: { json: { type: 'boolean' }, small: { type: 'boolean' }, here: { type: 'string' } },
  allowPositionals: true,
});

if (values.here) {
  console.log(JSON.stringify(await SUITES[values.here]?.()));
} else {
  const asked = positionals.includes('all') ? Object.keys(SUITES) : positionals.length ? positionals : CORE;
  const unknown = asked.find((suite) => !SUITES[suite]);
  if (unknown)
    throw new Error(
      `There is no suite called ${unknown}. Choose from: all, ${Object.keys(SUITES).join(', ')}`,
    );
  const studies = process.env.BENCH_STUDIES ?? scratchFolder();
  const measured = asked.map((suite) => inOwnProcess(suite, studies));
  const figures = measured
    .flatMap((each) => Object.entries(each ?? {}))
    .map(([name, value]) => [name, Number((value ?? Number.NaN).toPrecision(3))] as const);
  if (values.json) console.log(JSON.stringify(Object.fromEntries(figures)));
  else
    for (const [name, value] of figures)
      console.log(
        `${name.padEnd(30)}${String(value).padStart(9)}  ${values.small ? '' : verdictOn(name, value)}`,
      );
  const failed = asked.filter((_, index) => !measured[index]);
  if (failed.length) {
    console.error(`These suites failed, so their figures are missing: ${failed.join(', ')}`);
    process.exitCode = 1;
  }
}
