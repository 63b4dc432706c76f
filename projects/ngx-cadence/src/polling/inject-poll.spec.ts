import {
  ChangeDetectionStrategy,
  Component,
  createEnvironmentInjector,
  EnvironmentInjector,
  input,
  signal,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { of } from 'rxjs';
import { usePolling } from '../../spec-support/polling';
import { injectPoll } from './inject-poll';

@Component({
  template: '{{ count() }}{{ user.value() }}',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
class Profile {
  readonly id = input.required<number>();
  readonly user = injectPoll<string>(() => `/users/${this.id()}`);
  checks = 0;

  count() {
    this.checks++;
    return '';
  }
}

describe('injectPoll', () => {
  const { clock, server, api } = usePolling();
  const start = <T>(...[source, options]: Parameters<typeof injectPoll<T>>) => {
    const poll = TestBed.runInInjectionContext(() => injectPoll(source, options));
    TestBed.tick();
    return poll;
  };
  const showProfile = () => {
    const fixture = TestBed.createComponent(Profile);
    fixture.componentRef.setInput('id', 1);
    fixture.detectChanges();
    server.reply('Ada');
    fixture.detectChanges();
    return fixture;
  };

  it('follows a required input, and ends with its component', () => {
    const fixture = showProfile();
    expect(fixture.nativeElement.textContent).toBe('Ada');
    clock.tick(5000);
    fixture.destroy();
    clock.tick(100);
    expect([server.open(), clock.timers()]).toEqual([[], 0]);
  });

  it('causes no template check for an unchanged value', () => {
    const fixture = showProfile();
    const { checks } = fixture.componentInstance;
    server.serve(10_000, () => server.reply('Ada'));
    fixture.detectChanges();
    expect([server.sentAt.length, fixture.componentInstance.checks]).toEqual([3, checks]);
  });

  it('has a signal for each field', () => {
    const poll = start(() => '/a');
    expect([poll.status(), poll.fetching()]).toEqual(['loading', true]);
    server.reply(1);
    const updatedAt = Date.now();
    clock.tick(5000);
    server.fail(500);
    expect([poll.status(), poll.value(), poll.error()?.status]).toEqual(['retrying', 1, 500]);
    expect([poll.failures(), poll.fetching()]).toEqual([1, false]);
    expect([poll.updatedAt(), poll.nextAt()]).toEqual([updatedAt, updatedAt + 6000]);
  });

  it('never shows a value or reply for an old source, even before effects run', () => {
    const id = signal(1);
    const poll = start(() => `/users/${id()}`);
    server.reply('first');
    clock.tick(5000);
    id.set(2);
    expect([poll.status(), poll.value()]).toEqual(['loading', undefined]);
    server.reply('first, again');
    expect(poll.value()).toBeUndefined();
    TestBed.tick();
    server.reply('second');
    expect(poll.value()).toBe('second');
  });

  it('goes on when a source changes and changes back before effects run', () => {
    const id = signal(1);
    const poll = start(() => `/users/${id()}`, { interval: Infinity });
    server.reply('first');
    id.set(2);
    poll.value();
    id.set(1);
    TestBed.tick();
    server.open().forEach((request) => request.flush('first'));
    expect(poll.value()).toBe('first');
  });

  it('is idle while the source is undefined', () => {
    const url = signal<string | undefined>(undefined);
    const poll = start(url);
    poll.refresh();
    expect([poll.status(), server.sentAt]).toEqual(['idle', []]);
    url.set('/a');
    TestBed.tick();
    url.set(undefined);
    TestBed.tick();
    expect([poll.status(), server.sentAt.length, server.open()]).toEqual(['idle', 1, []]);
  });

  it('does not restart for an equal request', () => {
    const count = signal(1);
    start(() => ({ url: '/a', params: { many: count() > 5 } }));
    count.set(2);
    TestBed.tick();
    expect(server.sentAt.length).toBe(1);
  });

  it('refreshes its own poll only, and can be refreshed by URL', () => {
    let calls = 0;
    const own = start(() => () => of(++calls));
    const other = start(() => () => of(++calls));
    own.refresh();
    expect([own.value(), other.value()]).toEqual([3, 2]);
    start(() => ({ url: '/a' }));
    api().refresh('/a');
    expect(server.sentAt.length).toBe(2);
  });

  it('leaves the same URL with other params alone when it refreshes', () => {
    const [first] = [1, 2].map((id) => start(() => ({ url: '/item', params: { id } })));
    first.refresh();
    expect(server.sentAt.length).toBe(3);
    api().refresh('/item');
    expect(server.sentAt.length).toBe(5);
  });

  it('takes an injector, and ends with it', () => {
    const injector = createEnvironmentInjector([], TestBed.inject(EnvironmentInjector));
    const poll = injectPoll(() => '/a', { injector });
    TestBed.tick();
    injector.destroy();
    poll.refresh();
    expect([server.sentAt.length, server.open()]).toEqual([1, []]);
  });

  it('throws at the call without an injection context, or for a bad option', () => {
    expect(() => injectPoll(() => '/a')).toThrowError(/injectPoll\(\) can only be used/);
    expect(() => start(() => undefined, { interval: -1 })).toThrowError(RangeError);
  });
});
