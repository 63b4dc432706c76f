import type { Type } from '@angular/core';
import type { Route } from '@angular/router';
import { AutoSave } from '../auto-save';
import autoSaveSource from '../auto-save.ts?raw' with { loader: 'text' };
import { CacheAndLimit, cacheAndLimitProviders } from '../cache-and-limit';
import cacheAndLimitSource from '../cache-and-limit.ts?raw' with { loader: 'text' };
import { CheckedReply } from '../checked-reply';
import checkedReplySource from '../checked-reply.ts?raw' with { loader: 'text' };
import { Clock } from '../clock';
import clockSource from '../clock.ts?raw' with { loader: 'text' };
import { Crud } from '../crud';
import crudSource from '../crud.ts?raw' with { loader: 'text' };
import { Graphql } from '../graphql';
import graphqlSource from '../graphql.ts?raw' with { loader: 'text' };
import { Pages } from '../pages';
import pagesSource from '../pages.ts?raw' with { loader: 'text' };
import { Parallel } from '../parallel';
import parallelSource from '../parallel.ts?raw' with { loader: 'text' };
import { Retry } from '../retry';
import retrySource from '../retry.ts?raw' with { loader: 'text' };
import { Search } from '../search';
import searchSource from '../search.ts?raw' with { loader: 'text' };
import { Token, tokenProviders } from '../token';
import tokenSource from '../token.ts?raw' with { loader: 'text' };
import { Transfer, transferProviders } from '../transfer';
import transferSource from '../transfer.ts?raw' with { loader: 'text' };

export interface Recipe {
  /** The last part of its URL, and the name of its file. */
  readonly path: string;
  readonly title: string;
  readonly summary: string;
  readonly component: Type<unknown>;
  readonly source: string;
  /** For a recipe that needs an `HttpClient` of its own. */
  readonly providers?: Route['providers'];
}

export const RECIPES: readonly Recipe[] = [
  {
    path: 'search',
    title: 'Search as you type',
    summary: 'Wait 400 ms for the typing to pause, and abort the older request.',
    component: Search,
    source: searchSource,
  },
  {
    path: 'auto-save',
    title: 'Auto-save',
    summary: 'Save 3 s after the last edit, in order. A failed save keeps the text and says so.',
    component: AutoSave,
    source: autoSaveSource,
  },
  {
    path: 'clock',
    title: 'Countdown and clock',
    summary: 'Two readers of one timer that does not drift.',
    component: Clock,
    source: clockSource,
  },
  {
    path: 'crud',
    title: 'Create, read, update, delete',
    summary: 'Four verbs, a 204, and a message for each error status.',
    component: Crud,
    source: crudSource,
  },
  {
    path: 'parallel',
    title: 'Parallel requests',
    summary: 'One of three fails, and the other two still show.',
    component: Parallel,
    source: parallelSource,
  },
  {
    path: 'retry',
    title: 'Retry with backoff',
    summary: 'Try again, wait as long as the server asks, and log each attempt.',
    component: Retry,
    source: retrySource,
  },
  {
    path: 'token',
    title: 'An expiring token',
    summary: 'Twenty requests get a 401 together, and cause one refresh.',
    component: Token,
    source: tokenSource,
    providers: tokenProviders,
  },
  {
    path: 'cache-and-limit',
    title: 'Cache and rate limit',
    summary: 'Two requests at once and five a second, with repeats answered from memory.',
    component: CacheAndLimit,
    source: cacheAndLimitSource,
    providers: cacheAndLimitProviders,
  },
  {
    path: 'pages',
    title: 'All pages of a list',
    summary: 'Follow the Link header, or count up to totalPages.',
    component: Pages,
    source: pagesSource,
  },
  {
    path: 'transfer',
    title: 'Upload, download and stream',
    summary: 'Progress bars both ways, and a body shown line by line as it comes.',
    component: Transfer,
    source: transferSource,
    providers: transferProviders,
  },
  {
    path: 'graphql',
    title: 'Poll a GraphQL query',
    summary: 'An errors array in a 200 becomes a failure.',
    component: Graphql,
    source: graphqlSource,
  },
  {
    path: 'checked-reply',
    title: 'A reply checked by Zod',
    summary: 'Parse each reply, log errors in one place, and clean up however it ends.',
    component: CheckedReply,
    source: checkedReplySource,
  },
];
