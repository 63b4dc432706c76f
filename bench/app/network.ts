import {
  HttpClient,
  HttpInterceptorFn,
  provideHttpClient,
  withFetch,
  withInterceptors,
} from '@angular/common/http';
import { createApplication } from '@angular/platform-browser';
import { rateLimitInterceptor } from 'ngx-cadence';
import { lastValueFrom } from 'rxjs';
import { Contender, contenders } from './contenders';

export interface NetworkPlan {
  readonly urls: readonly string[];
  readonly interval: number;
  /** XHR has no priority, so it runs behind a limiter with a slot for each of the six connections. */
  readonly backend: 'fetch' | 'limited XHR';
  readonly token?: string;
}

/** An app whose pollers send real requests. */
export interface NetworkApp {
  /** Sends a POST of the user's, and gives the ms until its reply. */
  save(url: string): Promise<number>;
}

export async function createNetworkApp(
  contender: Contender,
  { urls, interval, backend, token }: NetworkPlan,
): Promise<NetworkApp> {
  const addToken: HttpInterceptorFn = (request, next) =>
    next(token ? request.clone({ setHeaders: { Authorization: `Bearer ${token}` } }) : request);
  const features =
    backend === 'fetch'
      ? [withFetch(), withInterceptors([addToken])]
      : [withInterceptors([addToken, rateLimitInterceptor({ concurrent: 6 })])];
  const { injector } = await createApplication({ providers: [provideHttpClient(...features)] });
  const start = contenders[contender](injector);
  for (const url of urls) {
    start({ key: url, source: url, interval, onValue: () => undefined });
  }

  return {
    async save(url: string): Promise<number> {
      const sentAt = performance.now();
      await lastValueFrom(injector.get(HttpClient).post(url, {}));
      return performance.now() - sentAt;
    },
  };
}
