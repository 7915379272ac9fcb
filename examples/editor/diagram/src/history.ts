const MOST_STEPS = 100;

/** The texts that a diagram has had, and which of them it has now. */
export class History {
  #texts: string[] = [];
  #index = -1;

  /** Returns the text that lies this many steps back or forward. */
  peek(steps: number): string | undefined {
    return this.#texts[this.#index + steps];
  }

  /** Goes back or forward, as far as there are texts. */
  step(steps: number): string {
    this.#index = Math.min(Math.max(this.#index + steps, 0), this.#texts.length - 1);
    return this.peek(0)!;
  }

  record(text: string): void {
    if (text === this.peek(0)) return;
    this.#texts = [...this.#texts.slice(0, this.#index + 1), text].slice(-MOST_STEPS);
    this.#index = this.#texts.length - 1;
  }
}
