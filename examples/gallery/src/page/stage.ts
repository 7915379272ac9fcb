import { Direction, type VectorInput } from '../../generated/index.js';
import type { Vector } from '../index.js';

const KEYS: Record<string, Direction> = {
  ArrowLeft: Direction.LEFT,
  ArrowRight: Direction.RIGHT,
  ArrowUp: Direction.UP,
  ArrowDown: Direction.DOWN,
};
const STEPS: Record<Direction, [number, number]> = { left: [-10, 0], right: [10, 0], up: [0, -10], down: [0, 10] };

/** Draws Vectors in an `<svg>`, and passes them the input that it gets. */
export class Stage {
  // A Vector keeps its element, so that drawing does not take the keyboard's focus away.
  readonly #paths = new Map<Vector, SVGPathElement>();

  constructor(
    private readonly svg: Element,
    private readonly onInput: (vector: Vector, event: VectorInput) => void,
  ) {}

  draw(vectors: Map<Vector, string>): void {
    for (const [vector, path] of this.#paths) {
      if (vectors.has(vector)) continue;
      this.#paths.delete(vector);
      path.remove();
    }
    for (const [vector, label] of vectors) {
      const path = this.#paths.get(vector) ?? this.#add(vector);
      path.setAttribute('d', vector.outline()[1]);
      path.setAttribute('fill', vector.fill);
      path.setAttribute('display', vector.visible ? 'inline' : 'none');
      path.setAttribute('aria-label', label);
      path.setAttribute('aria-disabled', String(!vector.enabled));
    }
  }

  #add(vector: Vector): SVGPathElement {
    const path = document.createElementNS('http://www.w3.org/2000/svg', 'path');
    path.setAttribute('tabindex', '0');
    path.setAttribute('role', 'button');
    path.addEventListener('focus', () => vector.focus());
    path.addEventListener('blur', () => vector.blur());
    path.addEventListener('click', () => this.onInput(vector, { kind: 'click' }));
    path.addEventListener('keydown', (event) => {
      const direction = KEYS[event.key];
      if (!direction && event.key !== 'Enter' && event.key !== ' ') return;
      event.preventDefault();
      this.onInput(vector, direction ? { kind: 'arrow', direction } : { kind: 'click' });
    });
    vector.listener ??= (event) => {
      if (event.kind === 'arrow') vector.move(...STEPS[event.direction]);
    };
    this.#paths.set(vector, path);
    return this.svg.appendChild(path);
  }
}
