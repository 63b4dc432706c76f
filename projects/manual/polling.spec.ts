import { TestBed } from '@angular/core/testing';
import { provideRouter, Router } from '@angular/router';
import { record, usePolling } from '../ngx-cadence/spec-support/polling';
import { OrderCount } from './examples/order-count';
import { OrderFeed } from './examples/order-feed';
import { OrderPage } from './examples/order-page';
import { awayFrom, idleFor } from './examples/pauses';
import { Queue, QueueModule } from './examples/queue-module';
import { Sales } from './examples/updated-ago';
import { order, render } from './spec-support/render';

describe('the guide to polling', () => {
  const { clock, server, api } = usePolling();

  it('polls a service, and starts again for another id', () => {
    const page = render(OrderPage, { id: 1 });
    server.reply(order(1));
    clock.tick(2000);
    server.reply(order(1, 'shipped'));
    expect(page.text()).toBe('shipped');

    page.setInputs({ id: 2 });
    expect(page.text()).toBe('');
    expect(server.take().request.url).toBe('/api/orders/2');
  });

  it('stops by takeUntilDestroyed', () => {
    const page = render(OrderCount);
    server.reply([order(1), order(2)]);
    expect(page.text()).toBe('2 orders');
    page.fixture.destroy();
    clock.tick(60_000);
    expect(server.sentAt).toEqual([0]);
  });

  it("stops the README's NgModule by takeUntil", () => {
    TestBed.configureTestingModule({ imports: [QueueModule] });
    const page = render(Queue);
    server.reply(3);
    expect(page.text()).toContain('3 waiting');
    page.fixture.destroy();
    clock.tick(60_000);
    expect(server.sentAt).toEqual([0]);
  });

  it("runs a root service's poll only while it has subscribers, who share it", () => {
    const { orders$ } = TestBed.inject(OrderFeed);
    clock.tick(1000);
    const first = record(orders$);
    server.reply([order(1)]);
    const late = record(orders$);
    expect(late.values).toEqual([[order(1)]]);
    first.leave();
    late.leave();
    clock.tick(60_000);
    expect(server.sentAt).toEqual([1000]);
  });

  it('pauses away from a route', async () => {
    TestBed.configureTestingModule({ providers: [provideRouter([{ path: '**', children: [] }])] });
    const router = TestBed.inject(Router);
    const states = record(api().watch('/api/sales', { paused: awayFrom('/wall', router) }));
    server.reply(1);
    await router.navigateByUrl('/other');
    expect(states.last.status).toBe('paused');
    await router.navigateByUrl('/wall');
    expect(states.last.status).toBe('live');
  });

  it('pauses for a user who has walked away, until a key is pressed', () => {
    record(api().poll('/api/visits', { paused: idleFor(7000, document) }));
    server.serve(20_000, () => server.reply(1));
    document.dispatchEvent(new KeyboardEvent('keydown'));
    expect(server.sentAt).toEqual([0, 5000, 20_000]);
  });

  it('shows the age of the last reply, even of an unchanged one', () => {
    const page = render(Sales);
    expect(page.text()).toBe('');
    server.reply(7);
    clock.tick(4000);
    expect(page.text()).toBe('7 updated 4 s ago');
    clock.tick(1000);
    server.reply(7);
    expect(page.text()).toBe('7 updated 0 s ago');
  });
});
