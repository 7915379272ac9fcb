const MOST_STEPS = 100;

export interface Step {
  /** The diagram, as the text of a file. */
  readonly text: string;
  /** The Z of each item that was last selected in it. */
  selected: ReadonlySet<number>;
}

/** The states that a diagram has had, and which of them it has now. */
export class History {
  #steps: Step[] = [];
  #index = -1;

  /** Returns the step that lies this far back or forward. */
  peek(distance: number): Step | undefined {
    return this.#steps[this.#index + distance];
  }

  /** Goes back or forward, as far as there are steps. */
  go(distance: number): Step {
    this.#index = Math.min(Math.max(this.#index + distance, 0), this.#steps.length - 1);
    return this.peek(0)!;
  }

  record(step: Step): void {
    if (step.text === this.peek(0)?.text) return;
    this.#steps = [...this.#steps.slice(0, this.#index + 1), step].slice(-MOST_STEPS);
    this.#index = this.#steps.length - 1;
  }
}
