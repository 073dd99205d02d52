import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findElectron } from '../../scripts/setup/electron.js';
import { missingPackages } from '../../scripts/setup/install.js';
import { withAddresses } from '../../scripts/setup/install-directly.js';
import { markPrebuilts, unmarkedPrebuilts } from '../../scripts/setup/lockfile.js';
import { ROOT } from '../../scripts/setup/run.js';
import { fromPlaywright, fromVitest, NO_TESTS, total } from '../../scripts/setup/tally.js';
import { scratchFolder } from '../support/rehearsal.ts';

function folderOf(files) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof text === 'string' ? text : JSON.stringify(text));
  }
  return folder;
}

test('a package is missing if it is absent or at another version, unless it is optional', () => {
  const locked = { version: '2.0.0' };
  const packages = {
    '': {},
    here: locked,
    stale: locked,
    absent: locked,
    other: { ...locked, optional: true },
  };
  const root = folderOf({
    'package-lock.json': { packages },
    'here/package.json': locked,
    'stale/package.json': { version: '1.0.0' },
  });
  expect(missingPackages(root)).toEqual(['stale', 'absent']);
});

test("an optional package is missing too, if it is this platform's native build", () => {
  const build = (os, cpu) => ({ version: '1.0.0', optional: true, os: [os], cpu: [cpu] });
  const packages = {
    'linux-x64-gnu': build('linux', 'x64'),
    'linux-x64-musl': build('linux', 'x64'),
    'linux-arm64-gnu': build('linux', 'arm64'),
    'darwin-x64': build('darwin', 'x64'),
  };
  const root = folderOf({ 'package-lock.json': { packages } });
  expect(missingPackages(root, { os: 'linux', cpu: 'x64', libc: 'glibc' })).toEqual(['linux-x64-gnu']);
  expect(missingPackages(root, { os: 'linux', cpu: 'x64', libc: 'musl' })).toEqual(['linux-x64-musl']);
  expect(missingPackages(root, { os: 'darwin', cpu: 'x64', libc: 'musl' })).toEqual(['darwin-x64']);
});

test('each locked package gets the address of its tarball, by its real name', () => {
  const locked = { version: '1.2.0', integrity: 'sha512-x' };
  const packages = {
    '': { name: 'studyline', version: '0.1.0' },
    'node_modules/a': locked,
    'node_modules/a/node_modules/@scope/b': locked,
    'node_modules/alias': { ...locked, name: 'c' },
    'node_modules/from-git': { ...locked, resolved: 'git+https://example.org/d.git' },
    'node_modules/unchecked': { version: '1.2.0' },
  };
  const given = withAddresses({ packages }, 'https://example.org/npm').packages;
  expect(Object.values(given).map(({ resolved }) => resolved)).toEqual([
    undefined,
    'https://example.org/npm/a/-/a-1.2.0.tgz',
    'https://example.org/npm/@scope/b/-/b-1.2.0.tgz',
    'https://example.org/npm/c/-/c-1.2.0.tgz',
    'git+https://example.org/d.git',
    undefined,
  ]);
});

test('npm ci needs no Python or compiler', () => {
  expect(unmarkedPrebuilts(ROOT), '`npm run dependencies` mends the lockfile').toEqual([]);
});

test('a prebuilt package is marked in the lockfile, and one that must be compiled is not', () => {
  const root = folderOf({
    'package-lock.json': { packages: { prebuilt: {}, compiled: {}, absent: {} } },
    'prebuilt/package.json': { gypfile: false },
    'prebuilt/binding.gyp': '',
    'compiled/package.json': {},
    'compiled/binding.gyp': '',
  });
  expect(unmarkedPrebuilts(root)).toEqual(['prebuilt']);
  markPrebuilts(root);
  const { packages } = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'));
  expect(packages).toEqual({ prebuilt: { gypfile: false }, compiled: {}, absent: {} });
});

describe.skipIf(process.platform === 'win32')('finding Electron, with a shell script in its place', () => {
  /** Stands in for Electron's installer, and downloads nothing. */
  const installing = (exitCode, printed = '') => `const fs = require('node:fs');
    fs.mkdirSync(__dirname + '/dist');
    fs.writeFileSync(__dirname + '/dist/electron', '#!/bin/sh\\necho "${printed}" >&2\\nexit ${exitCode}', { mode: 0o755 });
    fs.writeFileSync(__dirname + '/path.txt', 'electron');`;

  function find(installer, env = { DISPLAY: ':0' }) {
    const folder = folderOf({ 'install.js': installer });
    return { folder, ...findElectron({ folder, node: process.execPath, platform: 'linux', env }) };
  }

  test('with no display, no download is tried', () => {
    const { folder, obstacle } = find(installing(0), {});
    expect(obstacle).toBe('There is no display');
    expect(existsSync(join(folder, 'dist'))).toBe(false);
  });

  test('a missing binary is installed', () => {
    const { folder, binary } = find(installing(0));
    expect(binary).toBe(join(folder, 'dist', 'electron'));
  });

  test('a failed download, or a binary that will not run, is named', () => {
    expect(find('process.exit(1)').obstacle).toMatch(/could not be downloaded/);
    expect(find(installing(127, 'libnss3.so: cannot open shared object file'))).toMatchObject({
      obstacle: expect.stringMatching(/does not run/),
      advice: expect.stringContaining('libnss3.so'),
    });
  });

  test.each([
    'FATAL:setuid_sandbox_host.cc(158)] The SUID sandbox helper binary was found, but is not configured correctly.',
    'FATAL:zygote_host_impl_linux.cc(128)] No usable sandbox!',
  ])('an abort in the sandbox is explained, with its remedy: %s', (printed) => {
    const { folder, obstacle, advice } = find(installing(133, printed));
    expect(obstacle).toMatch(/sandbox.*Ubuntu/);
    expect(advice).toContain(`sudo chmod 4755 '${join(folder, 'dist', 'chrome-sandbox')}'`);
  });
});

test('the last line adds up both runners, and a step that broke with no failed test still counts', () => {
  const vitest = fromVitest({ numPassedTests: 10, numFailedTests: 2, numPendingTests: 1, numTodoTests: 1 });
  const browser = fromPlaywright({ stats: { expected: 4, unexpected: 0, flaky: 0, skipped: 3 } });
  const steps = [
    { ok: false, tests: NO_TESTS },
    { ok: false, tests: vitest },
    { ok: true, tests: browser },
  ];
  expect(total(steps)).toEqual({ passed: 14, failed: 3, skipped: 5 });
});
