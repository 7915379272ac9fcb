import { ActionObject, ERR } from 'actiongen/runtime';
import { CounterMixin } from '../generated/index.js';

export class Counter extends CounterMixin(ActionObject) {
  protected onActivate(): ERR {
    this._value += this.step;
    return ERR.Okay;
  }

  protected onReset(): ERR {
    this._value = 0;
    return ERR.Okay;
  }

  protected onAdd(amount: number): [ERR, number] {
    this._value += amount;
    return [ERR.Okay, this._value];
  }
}
