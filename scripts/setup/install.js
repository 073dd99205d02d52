import { existsSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { bundledNode } from '../../bin/bundled-node.js';
import { installDirectly } from './install-directly.js';
import { readJson } from './lockfile.js';
import { npm, ROOT } from './run.js';

/** @typedef {{ os: string, cpu: string, libc: string }} Platform */

/** @returns {Platform} */
function thisPlatform() {
  const { header } = /** @type {{ header: { glibcVersionRuntime?: string } }} */ (process.report.getReport());
  return { os: process.platform, cpu: process.arch, libc: header.glibcVersionRuntime ? 'glibc' : 'musl' };
}

/**
 * Whether an optional package is a library's native build for this platform, and so is needed after all.
 * @param {string} folder
 * @param {{ os?: string[], cpu?: string[] }} entry
 * @param {Platform} platform
 */
function isBuiltFor(folder, { os, cpu }, platform) {
  // By name, because some versions of npm drop `libc` from the lockfile.
  const libc = folder.includes('musl') ? 'musl' : 'glibc';
  return (
    os?.includes(platform.os) &&
    cpu?.includes(platform.cpu) &&
    (platform.os !== 'linux' || libc === platform.libc)
  );
}

/**
 * The locked packages that this platform needs, and that are absent or at another version.
 * @param {string} root
 * @param {Platform} [platform]
 * @returns {string[]}
 */
export function missingPackages(root, platform = thisPlatform()) {
  return Object.entries(readJson(join(root, 'package-lock.json')).packages)
    .filter(([folder, entry]) => {
      const isOptional = entry.optional || entry.devOptional;
      if (!folder || (isOptional && !isBuiltFor(folder, entry, platform))) return false;
      const manifest = join(root, folder, 'package.json');
      return !existsSync(manifest) || readJson(manifest).version !== entry.version;
    })
    .map(([folder]) => folder);
}

/** The engine warnings are about the system's Node, which only starts the install. */
const QUIETLY = ['--no-audit', '--no-fund', '--loglevel=error'];
/** Native code comes prebuilt. Without install scripts, npm never looks for Python or a compiler. */
const FLAGS = ['--include=dev', '--include=optional', '--ignore-scripts', ...QUIETLY];

/** The one install script that is needed: it fetches Node's binary. */
const fetchNode = () =>
  Boolean(bundledNode()) || npm(['rebuild', 'node', '--ignore-scripts=false', ...QUIETLY]);

/**
 * npm leaves out a native build whose `engines` exclude the Node that npm runs on, as the bundler's do
 * below 20.19 and 22.12. So the bundled Node installs whatever is still missing.
 */
function installTheRest() {
  if (!missingPackages(ROOT).length) return true;
  const node = bundledNode() ?? process.execPath;
  const PATH = `${dirname(node)}${delimiter}${process.env.PATH}`;
  // Not `ci`, which empties node_modules, and with it that Node.
  return npm(['install', '--no-save', ...FLAGS], { node, env: process.platform === 'win32' ? {} : { PATH } });
}

/**
 * Installs the locked packages unless they are all there, and tells whether they now are.
 * @returns {boolean}
 */
export function installPackages() {
  if (bundledNode() && !missingPackages(ROOT).length) return true;
  console.log('Installing the packages that Studyline needs.');
  const hasNode = bundledNode() || ((installDirectly(FLAGS) || npm(['ci', ...FLAGS])) && fetchNode());
  // Node is fetched again if the lockfile has moved on to another version of it.
  if (hasNode && installTheRest() && fetchNode()) return true;
  console.error(
    "The packages could not be installed; npm's reason is above. If it is the network, check the connection, and set HTTPS_PROXY where a proxy is needed.",
  );
  return false;
}
