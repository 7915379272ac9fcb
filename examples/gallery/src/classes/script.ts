import { ActionError, ActionObject, ERR, registerClass } from 'actiongen/runtime';
import { LuaEngine, LuaFactory } from 'wasmoon';
import { ScriptMixin } from '../../generated/index.js';
import { createHost } from '../lua/host.js';
import { PRELUDE } from '../lua/prelude.js';
import { toLua } from '../lua/values.js';
import { failure } from '../support/errors.js';

type Run = (statement: unknown, globals: unknown, seconds: number) => { code: ERR; reason: string };

// In a browser wasmoon would fetch its WebAssembly from a CDN, so Vite is told to ship it.
const wasmUrl =
  typeof window === 'undefined'
    ? undefined
    : new URL('../../node_modules/wasmoon/dist/glue.wasm', import.meta.url).href;
// Loading it with the module lets Activate be synchronous.
const lua = await new LuaFactory(wasmUrl).getLuaModule();

export class Script extends ScriptMixin(ActionObject) {
  #engine: LuaEngine | undefined;
  #run: Run | undefined;
  #running = false;

  protected onActivate(): ERR {
    if (this.#running) return this.$fail(ERR.Recursion, 'the Script is already running');
    this.#run ??= this.#start();
    this.#running = true;
    try {
      const { code, reason } = this.#run(toLua(this.statement), toLua(this.globals), this.timeLimit);
      return code === ERR.Okay ? code : this.$fail(code, reason);
    } catch (error) {
      return this.$fail(...failure(error));
    } finally {
      this.#running = false;
    }
  }

  protected override $save(): unknown {
    if (this.#engine) throw new ActionError(ERR.NoSupport, 'the Lua state of a Script that has run cannot be saved');
    return undefined;
  }

  protected onFree(): ERR {
    this.#engine?.global.close();
    return ERR.Okay;
  }

  #start(): Run {
    const engine = (this.#engine = new LuaEngine(lua, { enableProxy: false }));
    engine.global.set('ERR', { ...ERR });
    engine.global.set(
      'host',
      createHost(this, (line) => (this.print ?? console.log)(line)),
    );
    return engine.doStringSync(PRELUDE);
  }
}
registerClass(Script);
