import { TestBed } from '@angular/core/testing';
import { record, usePolling } from '../ngx-cadence/spec-support/polling';
import { Log } from './examples/log';
import { MoreOrders } from './examples/more-orders';
import { OrderEditor } from './examples/order-editor';
import { OrderRow } from './examples/order-row';
import { PagedOrders } from './examples/paged-orders';
import { order, render } from './spec-support/render';

describe('the guide to lists', () => {
  const { clock, server } = usePolling();
  const sentUrl = () => server.open()[0].request.urlWithParams;

  it('shows the old page while the next loads, and a remembered one at once', () => {
    const page = render(PagedOrders);
    server.reply([order(1), order(2)]);
    page.instance.page.set(2);
    expect(page.text()).toBe('2');
    expect(sentUrl()).toBe('/api/orders?page=2');
    server.reply([order(3)]);
    expect(page.text()).toBe('1');

    page.instance.page.set(1);
    expect(page.text()).toBe('2');
    expect(server.open()).toEqual([]);
  });

  it('loads more in one request, and keeps its rows if that fails', () => {
    const page = render(MoreOrders);
    server.reply([order(1)]);
    void page.instance.loadMore();
    server.fail(503);
    expect(page.text()).toBe('1');
    clock.tick(1000);
    expect(sentUrl()).toBe('/api/orders?limit=40');
    server.reply([order(1), order(2)]);
    expect(page.text()).toBe('2');
  });

  it('neither restarts nor blanks a row when its list reloads', () => {
    const row = render(OrderRow, { order: order(1) });
    clock.tick(3000);
    row.setInputs({ order: order(1) });
    expect(row.text()).toBe('packed');
    clock.tick(2000);
    server.reply(order(1, 'delivered'));
    row.setInputs({ order: order(1) });
    expect(row.text()).toBe('delivered');
    clock.tick(60_000);
    expect(server.sentAt).toEqual([5000]);
  });

  it('does not poll a row that is finished already', () => {
    render(OrderRow, { order: order(1, 'delivered') });
    clock.tick(60_000);
    expect(server.sentAt).toEqual([]);
  });

  it('tails a log through an outage, with each line once', () => {
    const lines = record(TestBed.inject(Log).lines$);
    server.reply([{ id: 1 }, { id: 2 }]);
    clock.tick(1000);
    server.fail(503);
    clock.tick(1000);
    expect(sentUrl()).toBe('/api/log?after=2');
    server.reply([{ id: 3 }]);
    expect(lines.last.map(({ id }) => id)).toEqual([1, 2, 3]);
  });
});

describe('the guide to saving', () => {
  const { clock, server } = usePolling();

  function save() {
    const editor = TestBed.inject(OrderEditor);
    const orders = record(editor.orders$);
    server.reply([order(1), order(2)]);
    return { orders, saving: record(editor.save(order(2, 'shipped'))) };
  }

  it('shows a change at once, and refreshes when it is saved', () => {
    const { orders } = save();
    expect(orders.last).toEqual([order(1), order(2, 'shipped')]);
    server.reply({});
    server.reply([order(2, 'shipped')]);
    expect(orders.last).toEqual([order(2, 'shipped')]);
  });

  it('takes back a change that hangs', () => {
    const { orders, saving } = save();
    clock.tick(10_000);
    expect(saving.error.name).toBe('TimeoutError');
    expect(orders.last).toEqual([order(1), order(2)]);
  });
});
