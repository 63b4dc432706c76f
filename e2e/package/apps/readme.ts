import { Component } from '@angular/core';
import { Orders } from './examples/orders';
import { Seats } from './examples/seats';

/** The README's two examples on one page. `createApp` copies them out of the README. */
@Component({
  selector: 'app-readme',
  imports: [Orders, Seats],
  template: '<app-seats /><app-orders />',
})
export class Readme {}
