// Keeps the editor's diagnostics current.
import type { Connection, Diagnostic as Published } from 'vscode-languageserver';
import type { Analysis } from './analysis.js';
import type { Client } from './client.js';
import { toPublished } from './diagnostics.js';
import { uriOf } from './places.js';
import type { Project } from './project.js';
import { isRoot, isYaml, type Workspace } from './workspace.js';

/** How often the inputs are looked at. Not every client can watch files, and inputs may lie outside the workspace. */
const POLL_MILLISECONDS = 1000;
const LONGEST_DELAY = 300;

export class Publisher {
  readonly #connection: Connection;
  readonly #client: Client;
  readonly #workspace: Workspace;
  /** The projects of which a file has been opened, and what was last published for each. */
  readonly #shown = new Map<Project, Analysis | undefined>();
  /** The diagnostics that were last sent, as JSON, by URI. */
  #sent = new Map<string, string>();
  /** Files that have been edited, which get an answer even if it is the same. */
  readonly #edited = new Set<string>();
  #timer: NodeJS.Timeout | undefined;
  #lastCost = 0;

  constructor(connection: Connection, client: Client, workspace: Workspace) {
    this.#connection = connection;
    this.#client = client;
    this.#workspace = workspace;
  }

  /**
   * Schedules a check. In a large project it waits for a pause in the typing, as a check would hold up the next key's
   * completion.
   */
  schedule(edited?: string): void {
    if (edited) this.#edited.add(edited);
    this.#runIn(Math.min(this.#lastCost / 2, LONGEST_DELAY));
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  #runIn(delay: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      const start = performance.now();
      try {
        if (this.#publish()) this.#lastCost = performance.now() - start;
      } catch (error) {
        this.#connection.console.error(`actiongen failed unexpectedly: ${(error as Error).stack}`);
      }
      this.#edited.clear();
      this.#runIn(POLL_MILLISECONDS);
    }, delay).unref();
  }

  /** Sends the diagnostics if anything has changed, and returns whether it had. */
  #publish(): boolean {
    const answered = new Map<string, Published[]>();
    for (const file of [...this.#workspace.unsaved.keys()].filter(isYaml)) {
      const project = this.#workspace.projectOf(file);
      if (project && !this.#shown.has(project)) this.#shown.set(project, undefined);
      if (project && this.#edited.has(file)) answered.set(uriOf('', file), []);
    }
    let hasChanged = answered.size > 0;
    for (const [project, earlier] of this.#shown) {
      const isKept = this.#workspace.has(project);
      const analysis = isKept && isRoot(project.root) ? project.analysis : undefined;
      hasChanged ||= analysis !== earlier;
      if (isKept) this.#shown.set(project, analysis);
      else this.#shown.delete(project);
    }
    if (hasChanged) this.#send(answered);
    return hasChanged;
  }

  #send(files: Map<string, Published[]>): void {
    const forced = new Set(files.keys());
    for (const uri of this.#sent.keys()) files.set(uri, []);
    for (const [{ root }, analysis] of this.#shown) {
      for (const each of analysis?.diagnostics ?? []) {
        const uri = uriOf(root, each.file);
        if (!files.has(uri)) files.set(uri, []);
        files.get(uri)!.push(toPublished(root, each, this.#client.support));
      }
    }
    const earlier = this.#sent;
    this.#sent = new Map();
    for (const [uri, diagnostics] of files) {
      const message = this.#client.exportPlaces({ uri, diagnostics });
      const json = JSON.stringify(message);
      if (diagnostics.length > 0) this.#sent.set(uri, json);
      if (forced.has(uri) || json !== earlier.get(uri)) void this.#connection.sendDiagnostics(message);
    }
  }
}
