// The lockfile names no registry, so that it works with any. npm then finds each tarball in the list of every
// version that its package has ever had, and fetching those lists is most of an install. So `npm ci` is first
// tried on a copy of the lockfile that has the usual addresses. The locked checksums still hold.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readJson } from './lockfile.js';
import { npm, npmCommand, ROOT } from './run.js';

/** @typedef {{ name?: string, version?: string, integrity?: string, resolved?: string }} Locked */

/** In the project, so that what it installs can be moved into place. */
const STAGING = join(ROOT, '.installing');

/**
 * @param {{ packages: Record<string, Locked> }} lock
 * @param {string} registry
 */
export function withAddresses(lock, registry) {
  const packages = Object.entries(lock.packages).map(([folder, entry]) => {
    if (!entry.integrity || entry.resolved) return [folder, entry];
    const name = entry.name ?? folder.replace(/^.*node_modules\//, '');
    const tarball = `${name.replace(/^@.*\//, '')}-${entry.version}.tgz`;
    return [folder, { ...entry, resolved: `${registry.replace(/\/$/, '')}/${name}/-/${tarball}` }];
  });
  return { ...lock, packages: Object.fromEntries(packages) };
}

function registryInUse() {
  const [program, words, how] = npmCommand(['config', 'get', 'registry']);
  const { status, stdout } = spawnSync(program, words, { ...how, encoding: 'utf8' });
  return status === 0 ? stdout.trim() : '';
}

/**
 * Prints no error, because a plain `npm ci` follows a failure, and either succeeds or says why not.
 * @param {string[]} flags
 * @returns {boolean}
 */
export function installDirectly(flags) {
  const registry = registryInUse();
  if (!registry) return false;
  /** @param {string} folder */
  const remove = (folder) => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  try {
    mkdirSync(STAGING, { recursive: true });
    for (const name of ['package.json', '.npmrc']) copyFileSync(join(ROOT, name), join(STAGING, name));
    const lock = withAddresses(readJson(join(ROOT, 'package-lock.json')), registry);
    writeFileSync(join(STAGING, 'package-lock.json'), JSON.stringify(lock));
    if (!npm(['ci', ...flags, '--loglevel=silent', '--fetch-retries=1'], { cwd: STAGING })) return false;
    remove(join(ROOT, 'node_modules'));
    renameSync(join(STAGING, 'node_modules'), join(ROOT, 'node_modules'));
    return true;
  } catch {
    return false;
  } finally {
    remove(STAGING);
  }
}
