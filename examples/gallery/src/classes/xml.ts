import type { Element as XmlElement } from '@xmldom/xmldom';
import { clipToSize, type FeedBuffer, writeAll } from 'actiongen/classes';
import { ActionError, ActionObject, type DATA, ERR, registerClass } from 'actiongen/runtime';
import xpath from 'xpath';
import { XMLMixin } from '../../generated/index.js';
import { failure, messageOf } from '../support/errors.js';
import { markupOf, NOT_XML_CHARACTER, parseXml, serialise } from '../support/markup.js';

const LAST_STEP = /^(.*[^/])\/(@?)([\p{L}_][\p{L}\p{N}_.-]*)$/su;

export class XML extends XMLMixin(ActionObject) {
  #root: XmlElement = parseXml('<xml/>');

  protected get _statement(): string {
    return serialise(this.#root.ownerDocument!);
  }
  protected set _statement(text: string) {
    this.#root = parseXml(text);
  }

  protected onGetKey(key: string, size: number): ERR | [ERR, string] {
    try {
      const match = this.#select(key);
      if (match === null) return this.$fail(ERR.UnsupportedField, `nothing matches ${key}`);
      const value = typeof match === 'object' ? xpath.select1('string(.)', match) : match;
      return [ERR.Okay, clipToSize(String(value), size)];
    } catch (error) {
      return this.$fail(...failure(error));
    }
  }

  protected onSetKey(key: string, value: string): ERR {
    const bad = value.search(NOT_XML_CHARACTER);
    if (bad >= 0) return this.$fail(ERR.InvalidValue, `XML cannot hold the character at index ${bad} of the value`);
    try {
      const match = this.#select(key) ?? this.#addLastStep(key);
      if (xpath.isElement(match) && xpath.select1('*', match)) {
        return this.$fail(ERR.InvalidValue, `${key} has child elements, which the text would replace`);
      }
      if (
        !xpath.isElement(match) &&
        !xpath.isAttribute(match) &&
        !xpath.isTextNode(match) &&
        !xpath.isCDATASection(match)
      ) {
        return this.$fail(ERR.UnsupportedField, `${key} names no element, attribute or text`);
      }
      match.textContent = value;
      this.$changed('statement');
      return ERR.Okay;
    } catch (error) {
      return this.$fail(...failure(error));
    }
  }

  protected onDataFeed(_sender: ActionObject | null, datatype: DATA, buffer: FeedBuffer, size: number): ERR {
    try {
      this._statement = markupOf(datatype, buffer, size);
      return ERR.Okay;
    } catch (error) {
      return this.$fail(...failure(error));
    }
  }

  protected onSaveToObject(dest: ActionObject, classID: number): ERR {
    if (classID) return this.$fail(ERR.NoSupport, 'XML has no other format');
    return writeAll(dest, new TextEncoder().encode(this._statement));
  }

  #select(key: string): xpath.SelectSingleReturnType {
    try {
      // xpath is typed for the browser's DOM, of which xmldom has the part that it needs.
      const options = { node: this.#root.ownerDocument as unknown as Node, namespaces: this.namespaces };
      // Its `select` would take the tree for HTML, and ignore case.
      const result = xpath.parse(key).evaluate(options);
      return 'first' in result ? ((result as xpath.XPathNodeSet).first() ?? null) : result.stringValue();
    } catch (error) {
      throw new ActionError(ERR.Syntax, `${JSON.stringify(key)} is not valid XPath: ${messageOf(error)}`);
    }
  }

  #addLastStep(key: string): Node | null {
    const [, parentKey, at, name] = LAST_STEP.exec(key) ?? [];
    const parent = parentKey && this.#select(parentKey);
    if (!xpath.isElement(parent)) return null;
    if (!at) {
      const child = parent.appendChild(parent.ownerDocument.createElement(name));
      // Otherwise it would be read back as part of the default namespace.
      if (parent.lookupNamespaceURI('')) child.setAttribute('xmlns', '');
      return child;
    }
    parent.setAttribute(name, '');
    return parent.getAttributeNode(name);
  }
}
registerClass(XML);
