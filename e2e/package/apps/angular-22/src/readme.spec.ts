import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { resetPage, setPageHidden, setPageOffline, startPress } from 'ngx-cadence/testing';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Readme } from './readme';

describe('the README example', () => {
  function create() {
    TestBed.configureTestingModule({ providers: [provideHttpClientTesting()] });
    const fixture = TestBed.createComponent(Readme);
    const http = TestBed.inject(HttpTestingController);
    fixture.detectChanges();
    http.expectOne('/api/orders').flush([{ id: 1, status: 'packed' }]);
    const find = (selector: string): HTMLElement => {
      fixture.detectChanges();
      return fixture.nativeElement.querySelector(selector);
    };
    return { fixture, http, find };
  }

  beforeEach(() => {
    vi.useFakeTimers();
  });

  afterEach(() => {
    resetPage();
    vi.useRealTimers();
  });

  it.each([
    ['mouse', 4],
    ['keyboard', 4],
    ['touch', 3],
    ['pen', 3],
    ['virtual', 1],
  ] as const)('counts the steps of a %s press', (input, steps) => {
    const { find } = create();
    const press = startPress(find('button + button'), { input });
    vi.advanceTimersByTime(700);
    press.release();
    vi.advanceTimersByTime(1000);
    expect(find('input')).toHaveProperty('valueAsNumber', 1 + steps);
  });

  it('polls until it is destroyed', () => {
    const { fixture, http, find } = create();
    vi.advanceTimersByTime(10_000);
    http.expectOne('/api/orders').flush([{ id: 1, status: 'shipped' }]);
    expect(find('p').textContent).toBe('shipped');

    fixture.destroy();
    vi.advanceTimersByTime(60_000);
    http.verify();
  });

  it('rests while the page is hidden', () => {
    const { http } = create();
    setPageHidden(true);
    vi.advanceTimersByTime(60_000);
    http.expectNone('/api/orders');
    setPageHidden(false);
    http.expectOne('/api/orders');
  });

  it('tries again as soon as the page is back online', () => {
    const { http, find } = create();
    setPageOffline(true);
    vi.advanceTimersByTime(10_000);
    http.expectOne('/api/orders').error(new ProgressEvent('error'));
    expect(find('p').textContent).toBe('packed');
    http.expectNone('/api/orders');
    setPageOffline(false);
    http.expectOne('/api/orders');
  });

  it('becomes stable while the poll waits', async () => {
    vi.useRealTimers();
    const { fixture, find } = create();
    await fixture.whenStable();
    expect(find('p').textContent).toBe('packed');
  });
});
