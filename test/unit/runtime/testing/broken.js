// For each rule, a class that breaks it.
import { feedBytes, KeyStore, writeAll } from 'actiongen/classes';
import { DATA, ERR, POS } from 'actiongen/runtime';
import { Counterpart, Lopsided, Model } from './model.js';

const { START, CURRENT, END } = POS;

/** Model with one handler replaced. `fault` gets the object, the sound handler and the arguments. */
function broken(action, fault) {
  class Broken extends Model {}
  const sound = Model.prototype[`on${action}`];
  Broken.prototype[`on${action}`] = function (...args) {
    return fault(this, (...others) => sound.apply(this, others.length > 0 ? others : args), ...args);
  };
  return Broken;
}

/** The sound handler, and then `damage`. */
const after = (action, damage) =>
  broken(action, (self, sound, ...args) => {
    const result = sound();
    return damage(self, result, ...args) ?? result;
  });
const does = (action, fields) => broken(action, (self, _, ...args) => self.set(fields(self, ...args)));
const nothing = (action) => broken(action, () => ERR.Okay);
const wipes = (action) => after(action, (self) => void (self.data = []));
const hidesFailure = (action) => after(action, () => ERR.Okay);
const seeks = (when, position) =>
  after(
    'Seek',
    (self, _, offset, origin) => void (when(offset, origin, self) && (self._position = position(offset, self))),
  );
const failsSecond = (action) =>
  broken(action, (self, sound) => ((self.calls = (self.calls ?? 0) + 1) > 1 ? ERR.NothingDone : sound()));
const keepsPosition = (action) =>
  broken(action, (self, sound) => {
    const position = self._position;
    const result = sound();
    self._position = position;
    return result;
  });
const caseSensitive = class extends Model {
  keys = new KeyStore({ caseSensitive: true });
};
const nested = (down, up, field) =>
  class extends Model {
    depth = 0;
    [`on${down}`]() {
      return this.set({ depth: this.depth + 1, [field]: down === 'Show' });
    }
    [`on${up}`]() {
      return this.set({ depth: Math.max(0, this.depth - 1), [field]: this.depth > 1 === (down === 'Show') });
    }
  };

export const BROKEN = {
  'Seek/has-position': Lopsided,
  'Seek/from-start': seeks(
    (offset, origin) => origin === START && offset === 3,
    () => 4,
  ),
  'Seek/from-current': seeks(
    (offset, origin) => origin === CURRENT && offset < 0,
    () => 3,
  ),
  'Seek/from-end': seeks(
    (_, origin) => origin === END,
    (_, self) => self.size,
  ),
  'Seek/start-drops-sign': seeks(
    (offset, origin) => origin === START && offset < 0,
    () => 0,
  ),
  'Seek/end-drops-sign': seeks(
    (offset, origin) => origin === END && offset < 0,
    (_, self) => self.size,
  ),
  'Seek/clamps-at-end': seeks(
    (offset, origin, self) => origin === START && offset > self.size,
    (offset) => offset,
  ),
  'Seek/clamps-at-start': after('Seek', (_self, _, offset, origin) =>
    origin === CURRENT && offset < -2 ? ERR.OutOfRange : undefined,
  ),

  'Read/obeys-length': broken('Read', (_, sound, buffer) => sound(buffer, buffer.length)),
  'Read/advances-position': keepsPosition('Read'),
  'Read/starts-at-position': broken('Read', (self, sound) => ((self._position = 0), sound())),
  'Read/gives-all': broken('Read', (_, sound, buffer, length) => sound(buffer, Math.min(16, length))),
  'Read/stops-at-end': after('Read', (_self, [, count], _buffer, length) => [ERR.Okay, count && length]),
  'Read/end-is-okay': after('Read', (_, [, count], _buffer, length) =>
    count === 0 && length > 0 ? ERR.EndOfFile : undefined,
  ),
  'Read/size-is-total': class extends Model {
    get _size() {
      return this.data.length && this.data.length + 1;
    }
  },

  'Write/obeys-length': broken('Write', (_, sound, buffer) => sound(buffer, buffer.length)),
  'Write/advances-position': keepsPosition('Write'),
  'Write/starts-at-position': broken('Write', (self, sound) => ((self._position = self.size), sound())),
  'Write/nothing-is-failure': broken('Write', (_, sound, buffer) => (buffer[0] > 127 ? [ERR.Okay, 0] : sound())),
  'Write/follows-model': broken('Write', (_, sound, buffer, length) =>
    sound(
      buffer.map((byte) => byte || 32),
      length,
    ),
  ),
  'Write/takes-what-it-counts': broken('Write', (_, sound, buffer, length) => sound(buffer.with(0, 1), length)),
  'Write/grows-size': class extends Model {
    get _size() {
      return 0;
    }
  },
  'Write/writes-what-fits': broken('Write', (_, sound, _buffer, length) => (length > 200 ? ERR.LowCapacity : sound())),
  'Write/full-is-low-capacity': after('Write', (_, [, count]) => [ERR.Okay, count]),

  'SetKey/stores': nothing('SetKey'),
  'SetKey/stores-long': broken('SetKey', (_, sound, key, value) => sound(key, value.slice(0, 255))),
  'SetKey/stores-empty': broken('SetKey', (_, sound, _key, value) => (value ? sound() : ERR.Okay)),
  'SetKey/overwrites': broken('SetKey', (self, sound, key) => (self.keys.get(key)[0] ? sound() : ERR.Okay)),
  'SetKey/ignores-case': caseSensitive,
  'SetKey/keeps-other-keys': broken('SetKey', (self, sound) => (self.keys.clear(), sound())),
  'GetKey/ignores-case': caseSensitive,
  'GetKey/missing-is-unsupported': after('GetKey', (_, [, value]) => [ERR.Okay, value]),
  'GetKey/clips': broken('GetKey', (_, sound, key) => sound(key, Infinity)),
  'GetKey/clips-whole-characters': broken('GetKey', (self, _, key, size) => [
    ERR.Okay,
    self.keys.get(key)[1].slice(0, size - 1),
  ]),
  'GetKey/changes-nothing': after('GetKey', (self, [, value], key) => void self.keys.set(key, value)),

  'Move/has-coordinates': Lopsided,
  'Move/is-relative': does('Move', (_, x, y) => ({ _x: x, _y: y })),
  'Move/boundary-is-okay': broken('Move', (self, sound, x) => (self.x + x < 0 ? ERR.OutOfRange : sound())),
  'MoveToPoint/is-absolute': does('MoveToPoint', (self, x, y) => ({ _x: self.x + x, _y: self.y + y })),
  'MoveToPoint/obeys-flags': does('MoveToPoint', (_, x, y) => ({ _x: x, _y: y })),
  'MoveToPoint/boundary-is-okay': broken('MoveToPoint', (_, sound, x) => (x < 0 ? ERR.OutOfRange : sound())),
  'Resize/sets-size': nothing('Resize'),
  'Resize/zero-keeps': does('Resize', (self, width, height) => ({ _width: width || self.width, _height: height })),
  'Redimension/sets-size': does('Redimension', (_, x, y) => ({ _x: x, _y: y })),
  'Redimension/sets-position': broken('Redimension', (self, sound, x, y, ...rest) =>
    sound(x || self.x, y || self.y, ...rest),
  ),
  'Redimension/zero-keeps': does('Redimension', (_, x, y, _z, width, height) => ({
    _x: x,
    _y: y,
    _width: width,
    _height: height,
  })),
  'Draw/zero-is-all': broken('Draw', (_self, sound, _x, _y, width) => (width ? sound() : ERR.Okay)),
  'Draw/keeps-geometry': does('Draw', (_, x) => ({ _x: x })),

  'Show/paired': Lopsided,
  'Show/repeatable': does('Show', (self) => ({ _visible: !self.visible })),
  'Show/shows': nothing('Show'),
  'Hide/paired': Counterpart,
  'Hide/repeatable': failsSecond('Hide'),
  'Hide/hides': nested('Show', 'Hide', '_visible'),
  'Disable/paired': Lopsided,
  'Disable/disables': nothing('Disable'),
  'Disable/does-not-nest': nested('Disable', 'Enable', '_enabled'),
  'Disable/allows-code': broken('Move', (self, sound) => (self.enabled ? sound() : ERR.Okay)),
  'Enable/repeatable': broken('Enable', (self, sound) => (self.enabled ? ERR.InvalidState : sound())),
  'Enable/enables': nothing('Enable'),
  'MoveToBack/paired': Lopsided,
  'MoveToBack/repeatable': failsSecond('MoveToBack'),
  'MoveToFront/paired': Counterpart,
  'MoveToFront/repeatable': failsSecond('MoveToFront'),
  'MoveToBack/reorders': nothing('MoveToBack'),
  'MoveToFront/reorders': broken('MoveToFront', (self) => self.onMoveToBack()),
  'Focus/focuses': nothing('Focus'),
  'Deactivate/repeatable': broken('Deactivate', (self, sound) => (self.active ? sound() : ERR.NothingDone)),
  'Deactivate/stops': nothing('Deactivate'),
  'Lock/paired': Lopsided,
  'Lock/nests': does('Lock', () => ({ locks: 1 })),
  'Lock/holds-in-place': does('Rename', (_, name) => ({ _name: name })),
  'Lock/does-not-stop-free': broken('FreeWarning', (self) => (self.locks > 0 ? ERR.InUse : ERR.Okay)),
  'Unlock/paired': Counterpart,
  'Unlock/releases': nothing('Unlock'),
  'Rename/renames': nothing('Rename'),
  'DragDrop/by-subscription': Lopsided,
  'Free/frees-when-idle': broken('FreeWarning', () => ERR.InUse),

  'Reset/keeps-data': wipes('Reset'),
  'Reset/rewinds': nothing('Reset'),
  'Flush/keeps-data': wipes('Flush'),
  'Flush/keeps-state': does('Flush', () => ({ _position: 0 })),
  'Clear/removes-data': does('Clear', (self) => ({ data: self.data.slice(1) })),
  'Clear/keeps-object-usable': does('Clear', () => ({
    onWrite: () => ERR.InvalidState,
    onSetKey: () => ERR.InvalidState,
  })),
  'Clear/leaves-no-trace': does('Clear', (self) => ({ data: self.data.slice(0, 12).fill(0) })),
  'Clear/keeps-position-inside': keepsPosition('Clear'),
  'Flush/stores': nothing('Flush'),
  'Flush/happens-at-free': class extends Model {
    onFreeWarning() {
      return this.set({ data: [] });
    }
  },
  'SaveSettings/keeps-data': wipes('SaveSettings'),
  'SaveSettings/stores': nothing('SaveSettings'),
  'Init/validates': nothing('Init'),
  'Query/reports-failure': hidesFailure('Query'),
  'Query/follows-source': nothing('Query'),
  'Refresh/follows-source': nothing('Refresh'),
  'Undo/goes-back-in-order': broken(
    'Undo',
    (self) => (self.done.push(self.data), self.set({ data: self.done.at(-2) })),
  ),
  'Undo/one-at-a-time': broken('Undo', (_, sound, steps) => sound(steps * 2)),
  'Undo/counts-steps': broken('Undo', (_, sound) => sound(1)),
  'Redo/counts-steps': broken('Redo', (_, sound) => sound(1)),
  'Clipboard/pastes-what-was-cut': after('Clipboard', (self) => void (self.clip = [])),
  'DataFeed/obeys-size': broken('DataFeed', (_, sound, sender, datatype, buffer) =>
    sound(sender, datatype, buffer, buffer.length),
  ),
  ...Object.fromEntries(
    ['CopyData', 'SaveToObject'].map((action) => [
      `${action}/sends-all`,
      broken(action, (self, _, dest) => writeAll(dest, Uint8Array.from(self.data.slice(0, 32)))),
    ]),
  ),
  ...Object.fromEntries(
    ['CopyData', 'SaveToObject', 'SaveImage'].map((action) => [
      `${action}/survives-short-writes`,
      broken(action, (self, _, dest) => dest.acWrite(Uint8Array.from(self.data))[0]),
    ]),
  ),
  'Refresh/failure-keeps-state': wipes('Refresh'),
  'Undo/restores': nothing('Undo'),
  'Redo/paired': Lopsided,
  'Redo/nothing-undone': hidesFailure('Redo'),
  'Redo/reapplies': nothing('Redo'),
  'Redo/once-per-undo': broken('Redo', (self) =>
    self.undone.length > 0 ? self.set({ data: self.undone.at(-1) }) : ERR.NothingDone,
  ),
  'Clipboard/copy-keeps-data': wipes('Clipboard'),
  'DataFeed/raw-is-write': broken('DataFeed', (self, _, _sender, datatype, buffer) =>
    writeAll(self, feedBytes(datatype, buffer)[1]),
  ),
  'DataFeed/nul-is-not-text': broken('DataFeed', (_, sound, sender, _datatype, buffer, size) =>
    sound(sender, DATA.RAW, buffer, size),
  ),
  'DataFeed/answers-request': nothing('DataFeed'),
  'CopyData/falls-back-on-write': nothing('CopyData'),
  'CopyData/keeps-data': wipes('CopyData'),
  'CopyData/reports-failure': hidesFailure('CopyData'),
  'SaveToObject/keeps-data': wipes('SaveToObject'),
  'Redo/can-be-undone': after('Redo', (self) => void self.done.pop()),
  'SaveToObject/writes': nothing('SaveToObject'),
  'SaveToObject/loads-again': broken('SaveToObject', (self, _, dest) =>
    writeAll(dest, Uint8Array.from(self.data.slice(1))),
  ),
  'SaveToObject/reports-failure': hidesFailure('SaveToObject'),
  'SaveImage/png-by-default': broken('SaveImage', (self, _, dest) => self.onSaveToObject(dest)),
  'SaveImage/reports-failure': hidesFailure('SaveImage'),
};

/** Further faults, each of which only a closer look finds. */
export const SUBTLY_BROKEN = [
  ['Read/obeys-length', broken('Read', (_, sound, buffer, length) => sound(buffer, length || buffer.length))],
  ['Lock/holds-in-place', does('Unlock', (self) => ({ locks: self.locks - 1 }))],
  ['Lock/holds-in-place', broken('Rename', (self, sound, name) => ((self._name = name), sound()))],
  ['Undo/counts-steps', broken('Undo', (self, sound, steps) => (steps > self.done.length + 1 ? ERR.Okay : sound()))],
  ['Move/is-relative', broken('Move', (_, sound, x, y) => sound(x * 2, y * 2))],
  ['Move/is-relative', broken('Move', (_, sound, x, y) => sound(x / 2, y / 2))],
  [
    'MoveToPoint/is-absolute',
    broken('MoveToPoint', (self, sound, x, y, ...rest) => sound(x || self.x, y || self.y, ...rest)),
  ],
  [
    'Write/follows-model',
    broken(
      'Write',
      (self, sound, buffer, length) => (
        self.data.splice(self.position, 0, ...buffer.subarray(0, Math.min(length, 1))),
        sound()
      ),
    ),
  ],
  ['Resize/zero-keeps', after('Resize', (self, _, _width, _height, depth) => void (self._depth = depth))],
  ['Resize/zero-keeps', broken('Resize', (_, sound, width, height) => (width && height ? sound() : ERR.Okay))],
  ['Write/advances-position', after('Write', (self) => void (self._position = self.size))],
  ['MoveToPoint/is-absolute', broken('MoveToPoint', (_, sound, x, _y, ...rest) => sound(x, x, ...rest))],
  [
    'Redimension/sets-position',
    broken('Redimension', (self, sound, _x, _y, ...rest) => sound(self.x, self.y, ...rest)),
  ],
];

const snapped = (value, grid, round = Math.round) => round(value / grid) * grid;

/** Classes that keep every contract in a way that few do. */
export const UNUSUAL = {
  'a Move by whole cells': broken('Move', (_, sound, x, y) => sound(snapped(x, 4), snapped(y, 4))),
  'a position on a grid': class extends Model {
    set(fields) {
      super.set(fields);
      return super.set({ _x: snapped(this._x, 16, Math.floor), _y: snapped(this._y, 7, Math.ceil) });
    }
  },
  'a position within bounds': class extends Model {
    set(fields) {
      super.set(fields);
      return super.set({ _x: Math.max(0, Math.min(50, this._x)), _y: Math.max(0, Math.min(5, this._y)) });
    }
  },
  'a size on a grid': after('Resize', (self) =>
    self.set({ _width: snapped(self.width, 8, Math.ceil), _height: snapped(self.height, 10, Math.ceil) }),
  ),
  'a size within limits': after('Resize', (self) =>
    self.set({ _width: Math.min(40, Math.max(9, self.width)), _height: Math.min(20, self.height) }),
  ),
  'a square': broken('Resize', (self, sound, width, height) =>
    sound(...Array(2).fill(Math.max(width || self.width, height || self.height))),
  ),
  'a name in capitals, cut short': broken('Rename', (_, sound, name) => sound(name.toUpperCase().slice(0, 4))),
  'a name that gains an ending': broken('Rename', (_, sound, name) => sound(`${name}.txt`)),
  'a request that is answered later': broken('DataFeed', (_self, sound, _sender, datatype) =>
    datatype === DATA.REQUEST ? (setTimeout(sound, 30), ERR.Okay) : sound(),
  ),
  'a Write that takes little at a time': broken('Write', (_, sound, buffer, length) =>
    sound(buffer, Math.min(length, 9)),
  ),
  'an Undo that keeps one step': after('Write', (self) => void self.done.splice(0, self.done.length - 1)),
  'a CopyData that converts': broken('CopyData', (self, _, dest) =>
    writeAll(dest, Buffer.from(Buffer.from(self.data).toString('hex'))),
  ),
  'a CopyData from Position on': broken('CopyData', (self, _, dest) => {
    const rest = Uint8Array.from(self.data.slice(self.position));
    self._position = self.size;
    return writeAll(dest, rest);
  }),
};
