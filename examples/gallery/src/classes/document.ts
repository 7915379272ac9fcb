import type { Element } from '@xmldom/xmldom';
import {
  ActionError,
  ActionObject,
  DATA,
  ERR,
  acDataFeed,
  acSetField,
  assertOkay,
  newObject,
  registerClass,
  setOwner,
} from 'actiongen/runtime';
import { isRestoring } from 'actiongen/state';
import { type Block, DocumentMixin } from '../../generated/index.js';
import { failure } from '../support/errors.js';
import { decode, parseXml, serialise } from '../support/markup.js';
import { readSource, sourceName } from '../support/source.js';

export class Document extends DocumentMixin(ActionObject) {
  protected onInit(): ERR {
    return isRestoring(this) ? ERR.Okay : this.onRefresh();
  }

  protected onRefresh(): ERR {
    // The old blocks stay until all of the new ones have been built.
    const blocks: Block[] = [];
    let place = sourceName(this.source);
    try {
      const root = parseXml(decode(readSource(this.source)));
      if (root.tagName !== 'document')
        throw new ActionError(ERR.InvalidData, `expected <document>, got <${root.tagName}>`);
      for (const node of root.childNodes) {
        place = `${sourceName(this.source)}, line ${node.lineNumber}`;
        const isText = node.nodeType === node.TEXT_NODE || node.nodeType === node.CDATA_SECTION_NODE;
        const text = isText && node.textContent?.trim();
        if (text) blocks.push({ kind: 'paragraph', text });
        if (node.nodeType === node.ELEMENT_NODE) this.#addBlock(node as Element, blocks);
      }
    } catch (error) {
      freeEmbedded(blocks);
      const [code, reason] = failure(error);
      return this.$fail(code, `${place}: ${reason}`);
    }
    freeEmbedded(this.blocks);
    this._blocks = blocks;
    return ERR.Okay;
  }

  protected onFind(name: string): ERR | [ERR, ActionObject] {
    const object = findEmbedded(this.blocks, name);
    return object ? [ERR.Okay, object] : this.$fail(ERR.Search, `no embedded object is called "${name}"`);
  }

  #addBlock(element: Element, blocks: Block[]): void {
    const text = element.textContent?.trim() ?? '';
    if (element.tagName !== 'object' && element.getElementsByTagName('object').length > 0)
      throw new ActionError(ERR.InvalidData, `an <object> cannot stand inside <${element.tagName}>`);
    if (element.tagName === 'h1') blocks.push({ kind: 'heading', text });
    else if (element.tagName === 'p') blocks.push({ kind: 'paragraph', text });
    else if (element.tagName === 'object') this.#embed(element, blocks);
    else throw new ActionError(ERR.InvalidData, `expected <h1>, <p> or <object>, got <${element.tagName}>`);
  }

  #embed(element: Element, blocks: Block[]): void {
    const name = element.getAttribute('name') ?? '';
    if (name && findEmbedded(blocks, name)) throw new ActionError(ERR.Exists, `two objects are called "${name}"`);
    const className = element.getAttribute('class');
    if (!className) throw new ActionError(ERR.InvalidData, 'an <object> needs a class');
    const [error, object] = newObject(className);
    if (!object) throw new ActionError(error, `an object of the class "${className}" cannot be made`);
    // From here on, a failure frees it with the other blocks.
    blocks.push({ kind: 'embed', name, object });
    setFields(object, element);
    assertOkay(setOwner(object, this), object);
    assertOkay(object.init(), object);
    const content = [...element.childNodes].map(serialise).join('').trim();
    const code = content ? acDataFeed(object, this, DATA.CONTENT, content) : ERR.Okay;
    if (code === ERR.NoAction) throw new ActionError(ERR.NoSupport, `a ${className} takes no content`);
    assertOkay(code, object);
  }
}
registerClass(Document);

/** An attribute is text, unless its field refuses that and it spells a number or a boolean. */
function setFields(object: ActionObject, element: Element): void {
  for (const { name, value } of element.attributes) {
    if (name === 'class' || name === 'name') continue;
    const code = acSetField(object, name, value);
    const isLiteral = /^(true|false|-?(0|[1-9]\d*)(\.\d+)?)$/.test(value);
    assertOkay(code === ERR.Args && isLiteral ? acSetField(object, name, JSON.parse(value)) : code, object);
  }
}

function findEmbedded(blocks: Block[], name: string): ActionObject | undefined {
  return blocks.filter((block) => block.kind === 'embed').find((embed) => embed.name === name)?.object ?? undefined;
}

function freeEmbedded(blocks: Block[]): void {
  for (const block of blocks) if (block.kind === 'embed') block.object?.free();
}
