import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { npm, tool } from './run.js';

/** The headless shell first, since it opens a page in a fraction of the time. */
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
];

/** Flags that keep Chromium from calling anywhere. */
export const QUIET_CHROMIUM = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-domain-reliability',
  '--disable-gpu',
  '--disable-sync',
  '--no-pings',
  '--no-proxy-server',
  // Whatever else it tries, no name but loopback's resolves.
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
];

/**
 * A Chromium or Chrome that is installed on this machine. Without one, Playwright uses its own.
 * @returns {string | undefined}
 */
export function findChromium() {
  const { CHROMIUM_PATH, PATH = '', PROGRAMFILES = '' } = process.env;
  if (CHROMIUM_PATH) return CHROMIUM_PATH;
  return [
    ...NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name))),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    join(PROGRAMFILES, 'Google', 'Chrome', 'Application', 'chrome.exe'),
  ].find((file) => existsSync(file));
}

/** @returns {boolean} False anywhere but as root on a system with Debian's packages. */
function installFromDebian() {
  if (process.getuid?.() !== 0) return false;
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  /** @param {string[]} args */
  const apt = (...args) =>
    spawnSync('apt-get', ['-qq', '-y', ...args], { stdio: 'inherit', env }).status === 0;
  apt('update');
  return ['chromium-headless-shell', 'chromium'].some((name) => apt('install', name, 'fonts-dejavu-core'));
}

/**
 * Playwright's install comes last, and does nothing if its own Chromium is already there.
 * @returns {boolean}
 */
export function installChromium() {
  if (findChromium() || installFromDebian() || npm(tool(['playwright', 'install', 'chromium']))) return true;
  console.error('No Chromium was found or could be downloaded. Install one, or set CHROMIUM_PATH.');
  return false;
}
