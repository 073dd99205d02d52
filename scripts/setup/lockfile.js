import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** @param {string} file */
export const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

/**
 * npm compiles a package that has a `binding.gyp`, unless it says `gypfile: false`. When installing from a
 * lockfile it looks for that field there, yet it drops the field whenever it writes one.
 * @param {string} root
 * @returns {string[]} The prebuilt packages that `npm ci` would try to compile.
 */
export function unmarkedPrebuilts(root) {
  return Object.entries(readJson(join(root, 'package-lock.json')).packages)
    .filter(
      ([folder, { gypfile }]) =>
        gypfile !== false &&
        existsSync(join(root, folder, 'binding.gyp')) &&
        readJson(join(root, folder, 'package.json')).gypfile === false,
    )
    .map(([folder]) => folder);
}

/** @param {string} root */
export function markPrebuilts(root) {
  const unmarked = unmarkedPrebuilts(root);
  if (!unmarked.length) return;
  const file = join(root, 'package-lock.json');
  const lock = readJson(file);
  for (const folder of unmarked) lock.packages[folder].gypfile = false;
  writeFileSync(file, `${JSON.stringify(lock, null, 2)}\n`);
}
