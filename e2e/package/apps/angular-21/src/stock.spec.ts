import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { fakeAsync, flushMicrotasks, TestBed, tick } from '@angular/core/testing';
import { startPress } from 'ngx-cadence/testing';
import { AppModule } from './app-module';
import { Stock } from './stock';

describe('Stock', () => {
  function create() {
    TestBed.configureTestingModule({
      imports: [AppModule],
      providers: [provideHttpClient(), provideHttpClientTesting()],
    });
    const fixture = TestBed.createComponent(Stock);
    fixture.autoDetectChanges();
    return { fixture, element: fixture.nativeElement, http: TestBed.inject(HttpTestingController) };
  }

  it('repeats a held button under fakeAsync', fakeAsync(() => {
    const { fixture, element } = create();
    const press = startPress(element.querySelector('button'));
    tick(500);
    press.release();
    tick(1000);
    expect(element.querySelector('button').textContent).toBe('Stock: 4');
    fixture.destroy();
  }));

  it('polls under fakeAsync until it is destroyed', fakeAsync(() => {
    const { fixture, element, http } = create();
    http.expectOne('/api/stock').flush([{ status: 'packed' }]);
    tick(249);
    http.expectNone('/api/stock');
    tick(1);
    http.expectOne('/api/stock').flush([{ status: 'shipped' }]);
    flushMicrotasks();
    expect(element.querySelector('p').textContent).toBe('shipped');

    fixture.destroy();
    tick(60_000);
    http.verify();
  }));

  it('becomes stable while the poll waits', async () => {
    const { fixture, element, http } = create();
    http.expectOne('/api/stock').flush([{ status: 'packed' }]);
    await fixture.whenStable();
    expect(element.querySelector('p').textContent).toBe('packed');
  });
});
