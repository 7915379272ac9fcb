import { Bitmap, Surface, Text } from 'actiongen/classes';
import { AC, acDataFeed, DATA, ERR, subscribeAction } from 'actiongen/runtime';
import { NoteMixin } from '../generated/index.js';
import { letter, LINE_HEIGHT } from './label.js';

export class Note extends NoteMixin(Surface) {
  protected onInit(): ERR {
    const content = (this._content = Text.create({}, { owner: this }));
    const image = (this._image = Bitmap.create({ width: this.width, height: this.height }, { owner: this }));
    subscribeAction(content, AC.DataFeed, () => letter(image, content.lines));

    // A drop only says where the item is. The REQUEST makes its source feed a RECEIPT to our Text.
    subscribeAction(this, AC.DragDrop, (_note, _error, { source, item }) => {
      if (source === content) return;
      if (content.text) content.dataText('\n');
      acDataFeed(source, content, DATA.REQUEST, { item, preference: [DATA.TEXT] });
    });
    return ERR.Okay;
  }

  protected onSelectAt(y: number): ERR {
    const content = this._content!;
    const index = Math.floor(y / LINE_HEIGHT);
    const line = content.lines[index];
    if (!line) return ERR.NoData;
    const start = content.lines.slice(0, index).reduce((total, each) => total + each.length + 1, 0);
    return content.select(start, start + line.length);
  }
}
