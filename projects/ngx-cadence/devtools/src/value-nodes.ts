import { HttpHeaders } from '@angular/common/http';
import { pluralize, truncate } from './format';

/** The most children of a node. More are grouped into ranges, and those into ranges again. */
const MAX_CHILDREN = 100;

/** With more children, a value that is shown on one line is only summed up. */
const MAX_INLINE_CHILDREN = 20;

/** A longer string folds, into pieces of this length. */
const PIECE_LENGTH = 200;

/**
 * One line of the tree. Its children are made only when it is unfolded, so a large value, a cycle or
 * an object that is named many times costs no more than the lines on show.
 */
export interface ValueNode {
  /** Unique among its siblings, and the same for the same place in the next value. */
  readonly key: string;
  readonly text: string;
  readonly kind: 'string' | 'literal' | 'summary';
  readonly children?: () => ValueNode[];
}

const HIDDEN_HEADERS: Omit<ValueNode, 'key'> = { text: 'headers, not shown', kind: 'summary' };

/** Makes the node for the child at this position. */
type ChildAt = (index: number) => ValueNode;

export function toValueNode(key: string, value: unknown): ValueNode {
  try {
    return { key, ...(isHeaders(key, value) ? HIDDEN_HEADERS : describe(value)) };
  } catch {
    return unreadable(key);
  }
}

/** A value on one line, such as `{id: 7, tags: ["new"]}`. Below `depth` levels it has summaries. */
export function toInlineText(node: ValueNode, depth: number): string {
  if (!node.children || node.kind === 'string' || depth === 0) {
    return node.text;
  }
  const children = node.children();
  if (children.length > MAX_INLINE_CHILDREN || children.some(isRange)) {
    return node.text;
  }
  const isList = node.text.startsWith('[');
  const texts = children.map((child) => {
    const text = toInlineText(child, depth - 1);
    return isList ? text : `${child.key}: ${text}`;
  });
  return isList ? `[${texts.join(', ')}]` : `{${texts.join(', ')}}`;
}

function isRange({ text }: ValueNode): boolean {
  return text === '';
}

/**
 * Headers may hold credentials, and a source may return a whole response. Axios and RxJS's `ajax`
 * keep headers in plain objects, which can be told only by the field's name. An array of that name
 * is shown, since it more likely holds a table's column headers.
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
    return { text: truncate(String(value)), kind: 'literal' };
  }
  if (value instanceof Date) {
    return { text: value.toJSON() ?? 'Invalid Date', kind: 'literal' };
  }
  if (value instanceof Blob || value instanceof ArrayBuffer || ArrayBuffer.isView(value)) {
    const size = value instanceof Blob ? value.size : value.byteLength;
    return { text: pluralize(size, 'byte'), kind: 'summary' };
  }
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) {
    const items: readonly unknown[] = Array.isArray(value) ? value : [...value];
    return {
      text: `[${pluralize(items.length, 'item')}]`,
      kind: 'summary',
      children: childrenOf(0, items.length, (index) => fieldOf(items, String(index))),
    };
  }
  const keys = Object.keys(value);
  const preview = `{${truncate(keys.slice(0, 60).join(', '), 60)}}`;
  return {
    // An Error shows its name but not its message, which may quote a token.
    text: value instanceof Error ? `${truncate(value.name)} ${preview}` : preview,
    kind: 'summary',
    children: childrenOf(0, keys.length, (index) => fieldOf(value, keys[index])),
  };
}

function describeString(value: string): Omit<ValueNode, 'key'> {
  if (value.length <= PIECE_LENGTH) {
    return { text: JSON.stringify(value), kind: 'string' };
  }
  const piece: ChildAt = (index) =>
    toValueNode(String(index), value.slice(index * PIECE_LENGTH, (index + 1) * PIECE_LENGTH));
  return {
    text: `${JSON.stringify(truncate(value, 60))} ${pluralize(value.length, 'character')}`,
    kind: 'string',
    children: childrenOf(0, Math.ceil(value.length / PIECE_LENGTH), piece),
  };
}

function fieldOf(owner: object, key: string): ValueNode {
  try {
    return toValueNode(key, (owner as Record<string, unknown>)[key]);
  } catch {
    return unreadable(key);
  }
}

/** A getter or a proxy may throw. */
function unreadable(key: string): ValueNode {
  return { key, text: 'cannot be read', kind: 'summary' };
}

/** The children from `from` up to `to`, or ranges of them if there are more than `MAX_CHILDREN`. */
function childrenOf(from: number, to: number, childAt: ChildAt): ValueNode['children'] {
  let rangeSize = 1;
  while (rangeSize * MAX_CHILDREN < to - from) {
    rangeSize *= MAX_CHILDREN;
  }
  const nodeAt = (start: number): ValueNode => {
    const end = Math.min(to, start + rangeSize);
    return rangeSize === 1
      ? childAt(start)
      : {
          key: `${start} … ${end - 1}`,
          text: '',
          kind: 'summary',
          children: childrenOf(start, end, childAt),
        };
  };
  const length = Math.ceil((to - from) / rangeSize);
  return length
    ? (): ValueNode[] => Array.from({ length }, (_, index) => nodeAt(from + index * rangeSize))
    : undefined;
}
