import { Shape } from '@editor/diagram';
import { StarMixin } from '../generated/index.js';

export * from '../generated/index.js';

export class Star extends StarMixin(Shape) {
  protected override _fill = '#fef08a';
  protected override _height = 140;

  protected override trace(): string {
    const corners = Array.from({ length: 2 * this.points }, (_, index) => {
      const [angle, reach] = [(Math.PI * index) / this.points, index % 2 ? 1 - this.depth : 1];
      return `${(this.width / 2) * (1 + reach * Math.sin(angle))} ${(this.height / 2) * (1 - reach * Math.cos(angle))}`;
    });
    return `M${corners.join(' L')} Z`;
  }
}
