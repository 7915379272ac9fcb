import type { FeedBuffer } from 'actiongen/classes';
import {
  AC,
  ActionError,
  ActionObject,
  type DATA,
  ERR,
  getOwner,
  listChildren,
  registerClass,
} from 'actiongen/runtime';
import SVGPath from 'svg-path-commander';
import { CANVAS_LIMIT, type VectorInput, VectorMixin } from '../../generated/index.js';
import { failure, messageOf } from '../support/errors.js';
import { markupOf, parseXml } from '../support/markup.js';

const clamp = (position: number): number => Math.max(-CANVAS_LIMIT, Math.min(CANVAS_LIMIT, position));

export class Vector extends VectorMixin(ActionObject) {
  #path = 'M0 0H1V1H0Z';

  protected get _path(): string {
    return this.#path;
  }
  protected set _path(path: string) {
    try {
      const { width, height } = new SVGPath(path).bbox;
      if (!Number.isFinite(width + height)) throw new Error('the path has no finite size');
    } catch (error) {
      throw new ActionError(ERR.Syntax, messageOf(error));
    }
    this.#path = path;
  }

  protected onShow(): ERR {
    this._visible = true;
    return ERR.Okay;
  }

  protected onHide(): ERR {
    this._visible = false;
    return ERR.Okay;
  }

  protected onEnable(): ERR {
    this._enabled = true;
    return ERR.Okay;
  }

  protected onDisable(): ERR {
    this._enabled = false;
    return ERR.Okay;
  }

  protected onMove(deltaX: number, deltaY: number): ERR {
    this._x = clamp(this.x + deltaX);
    this._y = clamp(this.y + deltaY);
    return ERR.Okay;
  }

  protected onResize(width: number, height: number): ERR {
    if ([width, height].some((size) => size < 0 || size > CANVAS_LIMIT)) {
      return this.$fail(ERR.OutOfRange, `expected sizes from 0 to ${CANVAS_LIMIT}, got ${width} by ${height}`);
    }
    this._width = width || this.width;
    this._height = height || this.height;
    return ERR.Okay;
  }

  protected onFocus(): ERR {
    const owner = getOwner(this);
    for (const sibling of owner ? listChildren(owner) : []) {
      if (sibling !== this && sibling instanceof Vector && sibling.hasFocus) sibling.blur();
    }
    this._hasFocus = true;
    return ERR.Okay;
  }

  protected onBlur(): ERR {
    return this.hasFocus ? this.$send(AC.LostFocus, this) : ERR.Okay;
  }

  protected onLostFocus(): ERR {
    this._hasFocus = false;
    return ERR.Okay;
  }

  protected onInput(event: VectorInput): ERR {
    if (!this.enabled) return this.$fail(ERR.NothingDone, 'the Vector is disabled');
    if (!this.visible) return this.$fail(ERR.NothingDone, 'the Vector is hidden');
    if (event.kind === 'click') this.focus();
    if (!this.hasFocus) return this.$fail(ERR.NothingDone, 'the Vector does not have the focus');
    this.listener?.(event);
    return ERR.Okay;
  }

  protected onOutline(): [ERR, string] {
    const box = SVGPath.getPathBBox(this.#path);
    // A straight line has no extent to stretch along one axis.
    const scaleX = box.width ? this.width / box.width : 1;
    const scaleY = box.height ? this.height / box.height : 1;
    const translate = [this.x - box.x * scaleX, this.y - box.y * scaleY];
    return [
      ERR.Okay,
      new SVGPath(this.#path).transform({ translate, scale: [scaleX, scaleY], origin: [0, 0] }).toString(),
    ];
  }

  protected onDataFeed(_sender: ActionObject | null, datatype: DATA, buffer: FeedBuffer, size: number): ERR {
    try {
      const element = parseXml(markupOf(datatype, buffer, size));
      const path = element.tagName === 'path' && element.getAttribute('d');
      if (!path) return this.$fail(ERR.InvalidData, 'expected <path d="…"/>');
      this._path = path;
      return ERR.Okay;
    } catch (error) {
      return this.$fail(...failure(error));
    }
  }
}
registerClass(Vector);
