import { fromEvent, merge, Subscription } from 'rxjs';
import { resetPage, setPageHidden, setPageOffline } from './page-state';

describe('the page helpers', () => {
  let events: string[];
  let listening: Subscription;

  beforeEach(() => {
    events = [];
    listening = merge(
      fromEvent(document, 'visibilitychange'),
      fromEvent(window, 'online'),
      fromEvent(window, 'offline'),
    ).subscribe(({ type }) => events.push(`${type} ${document.visibilityState}`));
  });

  afterEach(() => {
    listening.unsubscribe();
    resetPage();
  });

  it('hide and show the page, with an event for each change only', () => {
    setPageHidden(true);
    setPageHidden(true);
    expect(document.hidden).toBeTrue();
    setPageHidden(false);
    expect(events).toEqual(['visibilitychange hidden', 'visibilitychange visible']);
  });

  it('take the page offline and back', () => {
    setPageOffline(false);
    events.length = 0;
    setPageOffline(true);
    expect(navigator.onLine).toBeFalse();
    setPageOffline(false);
    expect(events).toEqual(['offline visible', 'online visible']);
  });

  it('give the page its own state back, in silence', () => {
    const { onLine } = navigator;
    setPageHidden(true);
    setPageOffline(onLine);
    events.length = 0;
    resetPage();
    expect([document.hidden, document.visibilityState]).toEqual([false, 'visible']);
    expect(navigator.onLine).toBe(onLine);
    expect(events).toEqual([]);
  });
});
