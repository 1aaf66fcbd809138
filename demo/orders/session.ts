import {makeAutoObservable} from 'mobx';

class Session {
  signedIn = false;

  constructor() {
    makeAutoObservable(this);
  }

  setSignedIn(signedIn: boolean): void {
    this.signedIn = signedIn;
  }
}

export const session = new Session();
