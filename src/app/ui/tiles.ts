/** A choice of one among a few: `<app-tiles [(value)]="…">` around an `<app-tile [value]="…">` for each. */
import { ChangeDetectionStrategy, Component, inject, input, model } from '@angular/core';

let groupCount = 0;

@Component({
  selector: 'app-tiles',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'tiles', role: 'radiogroup' },
  template: '<ng-content />',
})
export class Tiles<Value> {
  readonly value = model.required<Value>();
  /** Keeps the radio buttons of two groups on one screen apart. */
  readonly name = `tiles-${++groupCount}`;
}

@Component({
  selector: 'app-tile',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <label class="tile">
      <input
        type="radio"
        [name]="group.name"
        [checked]="group.value() === value()"
        (change)="group.value.set(value())"
      />
      <ng-content />
    </label>
  `,
  styles: `
    :host {
      display: grid;
    }
  `,
})
export class Tile {
  readonly value = input.required<unknown>();
  protected readonly group = inject<Tiles<unknown>>(Tiles);
}
