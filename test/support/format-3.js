// A program on what 1.2.0 generated, with each entry that came with that release.
import { join } from 'node:path';
import { ROOT } from './in-process.js';

export const FORMAT_3 = join(ROOT, 'test/compatibility/format-3');

export const CLASSES = `
import { ActionObject, ERR } from 'actiongen/runtime';
import { type Block, BoardMixin, CardMixin, type OnCard, StickerMixin } from './generated/index.js';

export class Card extends CardMixin(ActionObject) {
  protected onActivate(): ERR { this._uses++; return ERR.Okay; }
}
export class Sticker extends StickerMixin(Card) {
  protected get _size(): number { return this.blocks.length; }
}
export class Board extends BoardMixin(ActionObject) {
  protected onPin(block: Block, onCard: OnCard | null): [ERR, Card] {
    const card = (this._top = Sticker.create({ blocks: [block] }, { owner: this }));
    onCard?.(card);
    return [ERR.Okay, card];
  }
}`;

export const PROGRAM = `
import { jsonSchema, toJson } from 'actiongen/json';
import { connect, serve } from 'actiongen/remote';
import { restore } from 'actiongen/state';
import { Board, Card, Sticker } from './classes.js';
import { BoardMixin, StickerMixin } from './generated/index.js';
import saved from './saved/board.json' with { type: 'json' };

const board = restore(saved, { classes: [Board, Card, Sticker] }) as Board;
console.log(board.tone, jsonSchema(Board)['properties'].tone['x-widget'], JSON.stringify(toJson(board.top!)));

const { port1, port2 } = new MessageChannel();
serve(port1, board);
const remote = await connect(port2, BoardMixin, { classes: [StickerMixin] });
const [, card] = await remote.pin({ kind: 'media', form: 'photo' }, ({ uses }) => console.log('pinned', uses));
console.log(await card!.activate(), remote.top!.uses, JSON.stringify(card!.blocks));
port1.close();`;

export const OUTPUT = `1 radio {"blocks":[{"kind":"media","form":"clip","frames":"1152921504606846976"}],"uses":1,"shape":"round","size":1}
pinned 0
0 1 [{"kind":"media","form":"photo","width":4}]
`;
