import { acSignal, ActionObject, ERR, waitForObjects } from 'actiongen/runtime';
import { TimerMixin } from '../../generated/classes/index.js';
import { register } from './support/register.js';

export class Timer extends TimerMixin(ActionObject) {
  #timeout: ReturnType<typeof setTimeout> | undefined;

  protected override $save(): unknown {
    return this._active || undefined;
  }

  /** A timer that was running starts its wait again. */
  protected override $restore(wasRunning: unknown): void {
    if (wasRunning) this.onActivate();
  }

  protected onActivate(): ERR {
    clearTimeout(this.#timeout);
    this.#dropSignal();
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

  /**
   * Uses up an earlier run's signal with a wait of its own. If nobody waited for that signal, it would end the next
   * wait at once.
   */
  #dropSignal(): void {
    const controller = new AbortController();
    void waitForObjects([this], { signal: controller.signal });
    controller.abort();
  }
}

// @ts-expect-error -- Another copy of this release may have its own, which then takes the place of this one.
Timer = register('Timer', Timer);
