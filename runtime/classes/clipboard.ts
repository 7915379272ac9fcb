import { ActionError, ActionObject, DATA, ERR } from 'actiongen/runtime';
import { ClipboardMixin } from '../../generated/classes/index.js';
import { register } from './support/register.js';

const MOST_CLIPS = 16;
/** The clips that every Clipboard shares, newest first. */
let clips: readonly { datatype: DATA; files: readonly string[]; text: string }[] = [];

function addClip(clip: (typeof clips)[number]): ERR {
  clips = [clip, ...clips].slice(0, MOST_CLIPS);
  return ERR.Okay;
}

export class Clipboard extends ClipboardMixin(ActionObject) {
  protected override $save(): unknown {
    throw new ActionError(
      ERR.NoSupport,
      'the clips belong to the process, and cannot be saved. Leave it out with the option `skip`',
    );
  }

  protected onClear(): ERR {
    clips = [];
    return ERR.Okay;
  }

  protected onAddText(text: string): ERR {
    return addClip({ datatype: DATA.TEXT, files: [], text });
  }

  protected onAddFiles(paths: string[]): ERR {
    return addClip({ datatype: DATA.FILE, files: [...paths], text: '' });
  }

  protected onGetFiles(filter: DATA, index: number): ERR | [ERR, DATA, string[], string] {
    const clip = clips.filter(({ datatype }) => filter === DATA.NIL || datatype === filter)[index];
    return clip ? [ERR.Okay, clip.datatype, [...clip.files], clip.text] : ERR.NoData;
  }
}

// @ts-expect-error -- Another copy of this release may have its own, which then takes the place of this one.
Clipboard = register('Clipboard', Clipboard);
