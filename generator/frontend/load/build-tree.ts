import { type Alias, isAlias, isMap, isScalar, type ParsedNode, type YAMLMap } from 'yaml';
import type { Code } from '../../diagnostics/catalogue.js';
import { type DiagnosticLog, quote } from '../../diagnostics/log.js';
import { LIMITS } from '../../model/limits.js';
import type { Entry, Node, Source, Span } from '../../model/tree.js';

/** The error that is thrown once a diagnostic has made the rest of a file pointless to read. */
export class Abandoned extends Error {}

/** An anchored node, and what each alias of it adds to the file. */
interface Anchor {
  readonly node: Node;
  readonly nodes: number;
  readonly characters: number;
  readonly height: number;
}

const KNOWN_TAG = /^tag:yaml\.org,2002:(?:str|int|float|bool|null|map|seq|merge)$|^!$/;

/**
 * Turns the YAML library's nodes into the located tree. An alias shares its anchor's nodes, and counts as a copy
 * against the limits.
 */
export class TreeBuilder {
  readonly #source: Source;
  readonly #log: DiagnosticLog;
  /** The document's anchors, by name. An entry is undefined while its own node is being built. */
  readonly #anchors = new Map<string, Anchor | undefined>();
  #nodes = 0;
  #characters = 0;
  #deepest = 0;
  /** Where the node that was built last ends. */
  #lastEnd = 0;

  constructor(source: Source, log: DiagnosticLog) {
    this.#source = source;
    this.#log = log;
  }

  buildDocument(contents: ParsedNode | null): Node {
    this.#anchors.clear();
    return this.#buildNode(contents, 0, 0);
  }

  #abandon(code: Code, at: Span, message: string, hint?: string): never {
    this.#log.add(code, at, message, { hint });
    throw new Abandoned();
  }

  #countAgainstLimits(at: Span, nodes: number, characters: number, depth: number): void {
    this.#nodes += nodes;
    this.#characters += characters;
    this.#deepest = Math.max(this.#deepest, depth);
    if (depth > LIMITS.nesting) this.#abandon('too-deep', at, `the YAML nests more than ${LIMITS.nesting} levels`);
    if (this.#nodes > LIMITS.nodes)
      this.#abandon('too-large', at, `with aliases expanded, the file has more than ${LIMITS.nodes} nodes`);
    if (this.#characters > LIMITS.characters)
      this.#abandon('too-large', at, `with aliases expanded, the file has more than ${LIMITS.characters} characters`);
  }

  /** Builds one node of the tree. `offset` is where a node that is left out would have stood. */
  #buildNode(yaml: ParsedNode | null, depth: number, offset: number): Node {
    const at = { source: this.#source, start: yaml?.range[0] ?? offset, end: yaml?.range[1] ?? offset };
    const node = isAlias(yaml) ? this.#resolveAlias(yaml, at, depth) : this.#buildAndAnchor(yaml, at, depth);
    this.#lastEnd = node.end;
    return node;
  }

  #buildAndAnchor(yaml: Exclude<ParsedNode, Alias> | null, at: Span, depth: number): Node {
    if (!yaml?.anchor) return this.#buildContent(yaml, at, depth);

    const nodes = this.#nodes;
    const characters = this.#characters;
    const deepest = this.#deepest;
    this.#anchors.set(yaml.anchor, undefined);
    this.#deepest = depth;
    const node = this.#buildContent(yaml, at, depth);
    // If the name was given again inside the node, that is the later anchor, and stands.
    this.#anchors.set(
      yaml.anchor,
      this.#anchors.get(yaml.anchor) ?? {
        node,
        nodes: this.#nodes - nodes,
        characters: this.#characters - characters,
        height: this.#deepest - depth,
      },
    );
    this.#deepest = Math.max(this.#deepest, deepest);
    return node;
  }

  #resolveAlias({ source: name }: Alias, at: Span, depth: number): Node {
    const anchor = this.#anchors.get(name);
    if (!anchor) {
      if (this.#anchors.has(name)) this.#abandon('invalid-alias', at, `the alias *${name} lies inside its own anchor`);
      const hint =
        this.#log.didYouMean(name, this.#anchors.keys()) ??
        'an anchor reaches to the end of its document; text that starts with * needs quotes';
      this.#abandon('invalid-alias', at, `there is no anchor &${name} before this alias`, hint);
    }
    this.#countAgainstLimits(at, anchor.nodes, anchor.characters, depth + anchor.height);
    return { ...anchor.node, ...at, ...(anchor.node.kind === 'scalar' && { anchored: anchor.node }) };
  }

  #buildContent(yaml: Exclude<ParsedNode, Alias> | null, at: Span, depth: number): Node {
    const { source, start, end } = at;
    if (yaml?.tag && !KNOWN_TAG.test(yaml.tag)) {
      this.#abandon(
        'yaml-syntax',
        at,
        `the tag ${quote(yaml.tag.replace('tag:yaml.org,2002:', '!!'))} has no meaning here`,
        'text that starts with ! needs quotes',
      );
    }
    if (!yaml || isScalar(yaml)) {
      const text = yaml?.source ?? '';
      const plain = !yaml || (yaml.tag ? !/str$|^!$/.test(yaml.tag) : yaml.type === 'PLAIN');
      this.#countAgainstLimits(at, 1, text.length, depth);
      return { kind: 'scalar', text, plain, source, start, end };
    }
    this.#countAgainstLimits(at, 1, 0, depth + 1);
    // Without brackets, a map or list ends with what it holds, and not with the blank lines and comments after that.
    const node = isMap(yaml)
      ? { kind: 'map' as const, entries: this.#buildEntries(yaml, depth + 1, start) }
      : { kind: 'list' as const, items: yaml.items.map((item) => this.#buildNode(item, depth + 1, start)) };
    return { ...node, source, start, end: yaml.flow ? end : Math.max(start, this.#lastEnd) };
  }

  /**
   * Builds a map's entries. Merged keys stand where their `<<` does. A map's own key beats a merged one, and an earlier
   * merge a later.
   */
  #buildEntries(map: YAMLMap.Parsed, depth: number, offset: number): Entry[] {
    const entries = new Map<string, Entry>();
    const own = new Map<string, Span>();
    for (const pair of map.items) {
      const key = this.#buildNode(pair.key, depth, offset);
      const value = this.#buildNode(pair.value, depth, key.end);
      if (key.kind !== 'scalar') {
        this.#log.add('wrong-kind', key, 'a key must be a name, not a list or a map');
      } else if (key.plain && key.text === '<<') {
        for (const entry of this.#listMergedEntries(value))
          if (!entries.has(entry.key.text)) entries.set(entry.key.text, entry);
      } else if (own.has(key.text)) {
        this.#log.add('duplicate-key', key, `the key ${quote(key.text)} appears twice`, {
          related: [own.get(key.text)!, 'it first appears here'],
        });
      } else {
        own.set(key.text, key);
        entries.set(key.text, { key, value });
      }
    }
    return [...entries.values()];
  }

  #listMergedEntries(value: Node): readonly Entry[] {
    return (value.kind === 'list' ? value.items : [value]).flatMap((each) =>
      each.kind === 'map' ? each.entries : this.#abandon('invalid-alias', each, '<< can only merge maps'),
    );
  }
}
