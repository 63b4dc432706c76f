import type { HttpInterceptorFn } from '@angular/common/http';
import { EnvironmentInjector, inject } from '@angular/core';
import { defer } from 'rxjs';

/**
 * An interceptor that `create` builds anew for each injector. A server builds its providers once
 * and renders many users' pages with them, so state in a plain closure would be shared by all.
 */
export function statefulInterceptor(
  create: (injector: EnvironmentInjector) => HttpInterceptorFn,
): HttpInterceptorFn {
  const instances = new WeakMap<EnvironmentInjector, HttpInterceptorFn>();
  return (request, next) => {
    const injector = inject(EnvironmentInjector);
    const intercept = instances.get(injector) ?? create(injector);
    instances.set(injector, intercept);
    // An earlier interceptor that retries subscribes again without calling this one again.
    return defer(() => intercept(request, next));
  };
}
