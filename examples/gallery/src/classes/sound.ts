import { writeAll } from 'actiongen/classes';
import { ActionObject, ERR, acSignal, registerClass } from 'actiongen/runtime';
import { isRestoring } from 'actiongen/state';
import { SoundMixin } from '../../generated/index.js';
import { failure, messageOf } from '../support/errors.js';
import { OUTPUT, play } from '../support/playback.js';
import { readSource, sourceName } from '../support/source.js';
import { type Recording, decodeWav } from '../support/wav.js';

export class Sound extends SoundMixin(ActionObject) {
  #recording!: Recording;
  #stop: (() => void) | undefined;

  /** The recording is saved, as its source may have gone by the time that it is opened. */
  protected override $save(): unknown {
    return this.#recording && btoa(Array.from(this.#recording.wav, (byte) => String.fromCharCode(byte)).join(''));
  }

  protected override $restore(base64: unknown): void {
    this.#recording = decodeWav(
      Uint8Array.from(atob(base64 as string), (letter) => letter.charCodeAt(0)),
      'the saved sound',
    );
  }

  protected onInit(): ERR {
    try {
      if (!isRestoring(this) || !this.#recording)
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
