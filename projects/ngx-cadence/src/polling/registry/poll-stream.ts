import { Observable } from 'rxjs';
import type { PollDefinition } from '../loop/poll-definition';
import type { PollRegistry } from './poll-registry';

/** What `poll` and `watch` return. `injectPoll` reads its definition, to join the loop by itself. */
export class PollStream<T> extends Observable<T> {
  readonly definition: PollDefinition;

  constructor(definition: PollDefinition, registry: PollRegistry) {
    super((observer) => registry.join(definition, observer));
    this.definition = definition;
  }
}
