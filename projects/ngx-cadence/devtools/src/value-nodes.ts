import { HttpHeaders } from '@angular/common/http';
import { clip, count } from './words';

/** The most children of a node. More are grouped into ranges, and those into ranges again. */
const FAN_OUT = 100;

/** A longer string folds, into pieces of this length. */
const PIECE = 200;

/** One line of the tree. Its children are made when it unfolds, so size and cycles cost nothing. */
export interface ValueNode {
  /** Unique among its siblings, and the same for the same place in the next value. */
  readonly key: string;
  readonly text: string;
  readonly kind: 'string' | 'literal' | 'summary';
  readonly children?: () => ValueNode[];
}

const HIDDEN: Omit<ValueNode, 'key'> = { text: 'headers, not shown', kind: 'summary' };

type Child = (index: number) => ValueNode;

export function nodeOf(key: string, value: unknown): ValueNode {
  try {
    return { key, ...(isHeaders(key, value) ? HIDDEN : describe(value)) };
  } catch {
    return unreadable(key);
  }
}

/**
 * A source may return a whole response. Axios and RxJS's `ajax` keep its headers in plain objects,
 * which only their names give away. A list of that name is more likely a table's.
 */
function isHeaders(key: string, value: unknown): boolean {
  const isRecord = typeof value === 'object' && value !== null && !Array.isArray(value);
  return (
    value instanceof HttpHeaders || value instanceof Headers || (isRecord && /headers$/i.test(key))
  );
}

function describe(value: unknown): Omit<ValueNode, 'key'> {
  if (typeof value === 'string') {
    return describeString(value);
  }
  if (typeof value === 'function') {
    return { text: 'function', kind: 'summary' };
  }
  if (typeof value !== 'object' || value === null) {
    return { text: clip(String(value)), kind: 'literal' };
  }
  if (value instanceof Date) {
    return { text: value.toJSON() ?? 'Invalid Date', kind: 'literal' };
  }
  if (value instanceof Blob || value instanceof ArrayBuffer || ArrayBuffer.isView(value)) {
    const size = value instanceof Blob ? value.size : value.byteLength;
    return { text: count(size, 'byte'), kind: 'summary' };
  }
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) {
    const items: readonly unknown[] = Array.isArray(value) ? value : [...value];
    return {
      text: `[${count(items.length, 'item')}]`,
      kind: 'summary',
      children: childrenOf(0, items.length, (index) => fieldOf(items, String(index))),
    };
  }
  const keys = Object.keys(value);
  const preview = `{${clip(keys.slice(0, 60).join(', '), 60)}}`;
  return {
    // An Error's message may quote a token.
    text: value instanceof Error ? `${clip(value.name)} ${preview}` : preview,
    kind: 'summary',
    children: childrenOf(0, keys.length, (index) => fieldOf(value, keys[index])),
  };
}

function describeString(value: string): Omit<ValueNode, 'key'> {
  if (value.length <= PIECE) {
    return { text: JSON.stringify(value), kind: 'string' };
  }
  const piece: Child = (index) =>
    nodeOf(String(index), value.slice(index * PIECE, (index + 1) * PIECE));
  return {
    text: `${JSON.stringify(clip(value, 60))} ${count(value.length, 'character')}`,
    kind: 'string',
    children: childrenOf(0, Math.ceil(value.length / PIECE), piece),
  };
}

function fieldOf(owner: object, key: string): ValueNode {
  try {
    return nodeOf(key, (owner as Record<string, unknown>)[key]);
  } catch {
    return unreadable(key);
  }
}

/** A getter or a proxy may throw. */
function unreadable(key: string): ValueNode {
  return { key, text: 'cannot be read', kind: 'summary' };
}

function childrenOf(from: number, to: number, child: Child): ValueNode['children'] {
  let step = 1;
  while (step * FAN_OUT < to - from) {
    step *= FAN_OUT;
  }
  const nodeAt = (start: number): ValueNode => {
    const end = Math.min(to, start + step);
    return step === 1
      ? child(start)
      : {
          key: `${start} … ${end - 1}`,
          text: '',
          kind: 'summary',
          children: childrenOf(start, end, child),
        };
  };
  const length = Math.ceil((to - from) / step);
  return length
    ? (): ValueNode[] => Array.from({ length }, (_, index) => nodeAt(from + index * step))
    : undefined;
}
