import crypto from 'node:crypto';
import { syncBuiltinESMExports } from 'node:module';
import { randomStream } from '../random.ts';

/** Ids and secrets decide arms, draws and times, so the seed fixes them too. */
export function fixChance(seed) {
  let drawn = 0;
  const bytes = (outputLength) =>
    crypto.createHash('shake256', { outputLength }).update(`${seed} ${drawn++}`).digest();
  Math.random = randomStream(seed, 'study').next;
  crypto.randomBytes = bytes;
  crypto.randomUUID = () =>
    bytes(16)
      .toString('hex')
      .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  syncBuiltinESMExports();
}
