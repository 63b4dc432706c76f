import { Component, inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Actions, provideEffects } from '@ngrx/effects';
import { provideStore, Store } from '@ngrx/store';
import { record, usePolling } from '../ngx-cadence/spec-support/polling';
import { OrdersActions, pollOrders } from './examples/orders-effects';
import { OrdersStore } from './examples/orders-store';
import { order, render } from './spec-support/render';

describe('the NgRx effect', () => {
  const { clock, server, api } = usePolling();

  function open() {
    const runtimeChecks = { strictActionImmutability: true, strictActionSerializability: true };
    TestBed.configureTestingModule({
      providers: [provideStore({}, { runtimeChecks }), provideEffects({ pollOrders })],
    });
    const store = TestBed.inject(Store);
    store.dispatch(OrdersActions.opened());
    const actions = record(TestBed.inject(Actions));
    return { store, actions, types: () => actions.values.map(({ type }) => type.split(' ')[1]) };
  }

  it('dispatches each change, though NgRx freezes it, until the page closes', () => {
    const { store, actions } = open();
    const replies = [[order(1)], [order(1)], [order(1), order(2)]];
    server.serve(10_000, () => server.reply(replies.shift()));
    expect(actions.values).toEqual([
      OrdersActions.loaded({ orders: [order(1)] }),
      OrdersActions.loaded({ orders: [order(1), order(2)] }),
    ]);
    store.dispatch(OrdersActions.closed());
    clock.tick(60_000);
    expect(server.sentAt).toEqual([0, 5000, 10_000]);
  });

  it('dispatches an unchanged reply after a failure', () => {
    const { types } = open();
    server.reply([order(1)]);
    void api().refresh('orders');
    server.fail(503);
    clock.tick(1000);
    server.reply([order(1)]);
    expect(types()).toEqual(['loaded', 'failed', 'loaded']);
  });

  it('starts again after a final failure', () => {
    const { store, types } = open();
    server.fail(404);
    store.dispatch(OrdersActions.opened());
    server.reply([]);
    expect(types()).toEqual(['failed', 'gaveUp', 'opened', 'loaded']);
  });
});

describe('the SignalStore', () => {
  const { clock, server } = usePolling();

  @Component({ providers: [OrdersStore], template: '{{ store.orders.value().length }}' })
  class Page {
    readonly store = inject(OrdersStore);
  }

  it('follows its state, and stops with the component that provides it', () => {
    const page = render(Page);
    server.reply([order(1)]);
    expect(page.text()).toBe('1');
    page.instance.store.goTo(2);
    expect(page.text()).toBe('0');
    expect(server.open()[0].request.urlWithParams).toBe('/api/orders?page=2');

    page.fixture.destroy();
    clock.tick(60_000);
    expect(server.open()).toEqual([]);
  });
});
