import type { HttpInterceptorFn } from '@angular/common/http';
import { EnvironmentInjector, inject } from '@angular/core';
import { defer } from 'rxjs';

type InterceptorFactory = (injector: EnvironmentInjector) => HttpInterceptorFn;

/**
 * An interceptor that `create` builds anew for each injector. A server builds its providers once
 * and renders many users' pages with them, so state in a plain closure would be shared by all.
 */
export function perInjector(create: InterceptorFactory): HttpInterceptorFn {
  const instances = new WeakMap<EnvironmentInjector, HttpInterceptorFn>();
  return (request, next) => {
    const injector = inject(EnvironmentInjector);
    const intercept = instances.get(injector) ?? create(injector);
    instances.set(injector, intercept);
    return intercept(request, next);
  };
}

/** Like `perInjector`, and it runs again when an earlier interceptor retries by subscribing again. */
export function statefulInterceptor(create: InterceptorFactory): HttpInterceptorFn {
  return perInjector((injector) => {
    const intercept = create(injector);
    return (request, next) => defer(() => intercept(request, next));
  });
}
