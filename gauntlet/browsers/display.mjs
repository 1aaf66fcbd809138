import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {ensureCommand} from '../../scripts/lib/browsers.js';

/** Starts an X server with no screen, for the browsers that need a real window. */
export async function startDisplay() {
  ensureCommand('Xvfb', 'xvfb');
  // Without `-noreset`, the server turns new clients away for a moment after its last one leaves.
  const xvfb = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', '-noreset'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  process.on('exit', () => xvfb.kill());
  const [number] = await Promise.race([once(xvfb.stdout, 'data'), once(xvfb, 'exit')]);
  if (!Buffer.isBuffer(number)) throw new Error('Xvfb did not start.');
  return {name: `:${Number(number)}`, close: () => xvfb.kill()};
}
