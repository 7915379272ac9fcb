import { ActionObject, ERR, isRestoring } from 'actiongen/runtime';
import { TimeMixin } from '../../generated/classes/index.js';
import { register } from './support/register.js';

export class Time extends TimeMixin(ActionObject) {
  protected onInit(): ERR {
    return isRestoring(this) ? ERR.Okay : this.onQuery();
  }

  protected onQuery(): ERR {
    const now = new Date();
    this._systemTime = now.getTime();
    this._year = now.getFullYear();
    this._month = now.getMonth() + 1;
    this._day = now.getDate();
    this._dayOfWeek = now.getDay();
    this._hour = now.getHours();
    this._minute = now.getMinutes();
    this._second = now.getSeconds();
    this._millisecond = now.getMilliseconds();
    return ERR.Okay;
  }
}

// @ts-expect-error -- Another copy of this release may have its own, which then takes the place of this one.
Time = register('Time', Time);
