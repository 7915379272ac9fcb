import { acSignal, ActionObject, ERR } from 'actiongen/runtime';
import { TimerMixin } from '../generated/classes/index.js';

export class Timer extends TimerMixin(ActionObject) {
  #timeout: ReturnType<typeof setTimeout> | undefined;

  protected onActivate(): ERR {
    clearTimeout(this.#timeout);
    this._active = true;
    this.#timeout = setTimeout(() => {
      this._active = false;
      acSignal(this);
    }, this._interval);
    return ERR.Okay;
  }

  protected onDeactivate(): ERR {
    clearTimeout(this.#timeout);
    this._active = false;
    return ERR.Okay;
  }

  protected onFreeWarning(): ERR {
    return this._active ? ERR.InUse : ERR.Okay;
  }

  protected onFree(): ERR {
    return this.onDeactivate();
  }
}
