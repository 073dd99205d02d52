// `npm test`. Plain JavaScript with no packages, because on a fresh clone there is only Node 20.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installChromium } from './setup/chromium.js';
import { installPackages } from './setup/install.js';
import { readJson } from './setup/lockfile.js';
import { npmCommand, tool } from './setup/run.js';
import { fromPlaywright, fromVitest, NO_TESTS, total } from './setup/tally.js';

/** @typedef {import('./setup/tally.js').Tally} Tally */

/** In memory where there is room: no test cuts the power, so waiting for a disk would prove nothing. */
function scratchParent() {
  const memory = existsSync('/dev/shm') && statfsSync('/dev/shm');
  return memory && memory.bavail * memory.bsize > 2 ** 31 ? '/dev/shm' : tmpdir();
}

/** The long browser tests would take a fresh run past ten minutes. */
const SKIP_SLOW = process.argv.includes('--all') ? [] : ['--grep-invert=@slow'];

const reports = mkdtempSync(join(tmpdir(), 'studyline-reports-'));
const studies = mkdtempSync(join(scratchParent(), 'studyline-tests-'));
process.on('exit', () => {
  for (const folder of [reports, studies]) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
});

/** @type {{ name: string, ok: boolean, tests: Tally }[]} */
const steps = [];

/** @typedef {{ name: string, args: string[], report?: string, count?: typeof fromVitest | typeof fromPlaywright }} Step */

/**
 * @param {Step} step
 * @param {boolean} isFirst Only the first prints as it goes, so that the lines of two steps do not mix.
 * @returns {Promise<{ ok: boolean, printed: Buffer[] }>}
 */
async function start({ args }, isFirst) {
  const [program, words, how] = npmCommand(args);
  const child = spawn(program, words, { ...how, stdio: isFirst ? 'inherit' : ['ignore', 'pipe', 'pipe'] });
  /** @type {Buffer[]} */
  const printed = [];
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (chunk) => printed.push(chunk));
  const [status] = await once(child, 'close');
  return { ok: status === 0, printed };
}

/**
 * Runs the steps side by side, since each leaves a core idle as it starts, waits and ends.
 * @param {Step[]} together
 * @returns {Promise<boolean[]>} Whether each succeeded.
 */
async function run(...together) {
  const running = together.map((step, index) => ({ ...step, ended: start(step, index === 0) }));
  for (const { name, report = '', count, ended } of running) {
    console.log(`\n== ${name}`);
    const { ok, printed } = await ended;
    process.stdout.write(Buffer.concat(printed));
    steps.push({ name, ok, tests: count && existsSync(report) ? count(readJson(report)) : NO_TESTS });
  }
  return steps.slice(-together.length).map(({ ok }) => ok);
}

/**
 * @param {string} name
 * @param {() => boolean} install
 */
function installed(name, install) {
  console.log(`\n== ${name}`);
  const ok = install();
  steps.push({ name, ok, tests: NO_TESTS });
  return ok;
}

const [unitReport, browserReport] = [join(reports, 'unit.json'), join(reports, 'browser.json')];
const CHECKS = { name: 'Checks', args: ['run', '--silent', 'check'] };
const BUILD = { name: 'Build', args: ['run', '--silent', 'build', '--', '--logLevel', 'warn'] };
const UNIT_TESTS = {
  name: 'Unit, scenario and process tests',
  args: tool(['vitest', 'run', '--reporter=default', '--reporter=json', `--outputFile.json=${unitReport}`]),
  report: unitReport,
  count: fromVitest,
};
const BROWSER_TESTS = {
  name: 'Browser tests',
  args: tool(['playwright', 'test', '--reporter=list,json', ...SKIP_SLOW]),
  report: browserReport,
  count: fromPlaywright,
};

// Without a handler, Ctrl-C would end this process with its folders still there.
process.on('SIGINT', () => process.exit(130));

if (installed('Packages', installPackages)) {
  const [, built] = await run(CHECKS, BUILD);
  process.env.TEST_STUDIES_IN = studies;
  process.env.NODE_COMPILE_CACHE = join(reports, 'compiled');
  process.env.PLAYWRIGHT_JSON_OUTPUT_FILE = browserReport;
  if (built) process.env.TEST_THE_BUILD = '1';
  if (built && installed('Chromium', installChromium)) await run(UNIT_TESTS, BROWSER_TESTS);
  else await run(UNIT_TESTS);
}

const { passed, failed, skipped } = total(steps);
const broken = steps.filter(({ ok }) => !ok).map(({ name }) => name);
console.log(broken.length ? `\nFailed: ${broken.join('; ')}` : '');
console.log(`${passed} passed, ${failed} failed, ${skipped} skipped`);
process.exitCode = failed ? 1 : 0;
