import {requestSession} from './data/api.js';
import {readStored, writeStored} from './storage.js';

class Session {
  user = readStored<string | null>('user', null);

  async start(): Promise<void> {
    this.user = await requestSession();
    writeStored('user', this.user);
  }

  end(): void {
    this.user = null;
    writeStored('user', null);
  }
}

export const session = new Session();
