import { Memory } from 'actiongen/classes';
import { type ActionObject, assertOkay, ERR } from 'actiongen/runtime';
import type { OnPrint } from '../generated/index.js';
import { Document, Script, Sound } from './index.js';
import { chime } from './support/wav.js';

export const MARKUP = `<document>
  <h1>Kite weather</h1>
  <p>The wind is in the XML, and Lua flies the kite.</p>
  <object class="Vector" name="kite" fill="#c2410c"
          x="30" y="70" width="60" height="90">
    <path d="M5 0L10 4L5 14L0 4Z"/>
  </object>
  <object class="XML" name="weather">
    <weather><wind speed="40"/></weather>
  </object>
</document>`;

export const PROGRAM = `local _, speed = weather.acGetKey('//wind/@speed')
kite.acMove(tonumber(speed), -10)
weather.acSetKey('/weather/kite', tostring(kite.x))

sun = sun or obj.new('Vector', {
  path = 'M0 5A5 5 0 1 1 10 5A5 5 0 1 1 0 5Z',
  fill = '#eab308', x = 330, y = 15, width = 50, height = 50,
})
sun.acShow()
bell.acActivate()
print('The kite is at ' .. kite.x .. ', ' .. kite.y)`;

/** The objects that the terminal and the page both show. */
export class Scene {
  readonly #source = Memory.create({ data: new TextEncoder().encode(MARKUP) });
  readonly document = Document.create({ source: { kind: 'object', object: this.#source } });
  readonly script = Script.create();
  readonly bell = Sound.create({
    source: { kind: 'object', object: Memory.create({ data: chime(660, 0.8) }) },
    volume: 0.4,
  });

  constructor(print: OnPrint) {
    this.script.print = print;
    this.#showEmbedded();
  }

  /** The Document's objects, by name. */
  get embedded(): Record<string, ActionObject> {
    const embeds = this.document.blocks.filter((block) => block.kind === 'embed');
    return Object.fromEntries(embeds.map(({ name, object }) => [name, object!]));
  }

  /** Replaces the Document's source, and refreshes it. */
  edit(markup: string): ERR {
    assertOkay(this.#source.clear(), this.#source);
    if (markup) assertOkay(this.#source.write(new TextEncoder().encode(markup))[0], this.#source);
    const code = this.document.refresh();
    if (code === ERR.Okay) this.#showEmbedded();
    return code;
  }

  run(program: string): ERR {
    this.script.globals = { bell: this.bell, ...this.embedded };
    this.script.statement = program;
    return this.script.activate();
  }

  #showEmbedded(): void {
    for (const block of this.document.blocks) if (block.kind === 'embed') block.object?.acShow();
  }
}
