import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** @typedef {{ env?: Record<string, string>, cwd?: string, node?: string }} NpmOptions `node` runs npm itself. */

/**
 * How to start npm, in the project unless told otherwise. Its scripts find the bundled Node first.
 * @param {string[]} args
 * @param {NpmOptions} [options]
 * @returns {[string, string[], { cwd: string, env: NodeJS.ProcessEnv, shell?: boolean }]}
 */
export function npmCommand(args, { env, cwd = ROOT, node = process.env.npm_node_execpath } = {}) {
  const options = { cwd, env: { ...process.env, ...env } };
  // Through the npm that started us, since on Windows `npm` is a script that only a shell can run.
  const cli = process.env.npm_execpath;
  return cli?.endsWith('npm-cli.js')
    ? [node ?? process.execPath, [cli, ...args], options]
    : ['npm', args, { ...options, shell: process.platform === 'win32' }];
}

/**
 * Runs npm, and tells whether it succeeded.
 * @param {string[]} args
 * @param {NpmOptions} [options]
 * @returns {boolean}
 */
export function npm(args, options) {
  const [program, words, how] = npmCommand(args, options);
  const { status, signal } = spawnSync(program, words, { ...how, stdio: 'inherit' });
  if (signal === 'SIGINT') process.exit(130);
  return status === 0;
}

/**
 * npm's arguments for a tool that the project has installed. It never fetches one.
 * @param {string[]} command
 */
export const tool = (command) => ['exec', '--no', '--', ...command];

/** A signal sent to npm ends at the shell that it ran this in, and would leave the study running unseen. */
export function stopWithNpm() {
  const shell = process.ppid;
  setInterval(() => process.ppid === shell || process.kill(process.pid, 'SIGTERM'), 500).unref();
}
