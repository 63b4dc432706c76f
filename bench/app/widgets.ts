import { Contender, contenders, Job } from './contenders';
import { createApp } from './create-app';

export interface WidgetPlan {
  readonly contender: Contender;
  readonly url: string;
  readonly widgets: number;
  readonly interval: number;
  readonly options?: Job<unknown>['options'];
}

/** Subscribers in one tab that all want the same URL. */
export interface Widgets {
  /** How many values each has had. */
  values(): number[];
}

export async function createWidgets(plan: WidgetPlan): Promise<Widgets> {
  if (document.hidden) {
    throw new Error('This tab should be visible.');
  }
  const { contender, url, interval, options } = plan;
  const start = contenders[contender]((await createApp()).injector);
  const values = new Array<number>(plan.widgets).fill(0);
  values.forEach((_, index) =>
    start({ key: url, source: url, interval, options, onValue: () => values[index]++ }),
  );
  return { values: () => values };
}
