import {makeAutoObservable} from 'mobx';
import {readStored, writeStored} from './storage.js';

class Session {
  signedIn = readStored('session', false);

  constructor() {
    makeAutoObservable(this);
  }

  setSignedIn(signedIn: boolean): void {
    this.signedIn = signedIn;
    writeStored('session', signedIn);
  }
}

export const session = new Session();
