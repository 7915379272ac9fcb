import { writeAll } from 'actiongen/classes';
import { ActionObject, ERR, acSignal, registerClass } from 'actiongen/runtime';
import { SoundMixin } from '../../generated/index.js';
import { failure, messageOf } from '../support/errors.js';
import { OUTPUT, play } from '../support/playback.js';
import { readSource, sourceName } from '../support/source.js';
import { type Recording, decodeWav } from '../support/wav.js';

export class Sound extends SoundMixin(ActionObject) {
  #recording!: Recording;
  #stop: (() => void) | undefined;

  protected onInit(): ERR {
    try {
      this.#recording = decodeWav(readSource(this.source), sourceName(this.source));
    } catch (error) {
      return this.$fail(...failure(error));
    }
    this._duration = this.#recording.seconds;
    this._output = OUTPUT;
    return ERR.Okay;
  }

  protected onActivate(): ERR {
    this.onDeactivate();
    try {
      this.#stop = play(this.#recording, this.volume, () => {
        this.onDeactivate();
        acSignal(this);
      });
    } catch (error) {
      return this.$fail(ERR.NoSupport, `Web Audio cannot play this recording: ${messageOf(error)}`);
    }
    this._active = true;
    return ERR.Okay;
  }

  protected onDeactivate(): ERR {
    this.#stop?.();
    this.#stop = undefined;
    this._active = false;
    return ERR.Okay;
  }

  protected onSaveToObject(dest: ActionObject, classID: number): ERR {
    if (classID) return this.$fail(ERR.NoSupport, 'WAV is the only format');
    return writeAll(dest, this.#recording.wav);
  }

  protected onFree(): ERR {
    return this.onDeactivate();
  }
}
registerClass(Sound);
