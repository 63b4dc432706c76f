const IMPORT = /^import\b[^;]*?'([^']+)'[^;]*;\n+/gm;
const LIBRARY = /^(ngx-cadence|rxjs)\b/;

/** The opening tag of an element that has one of the library's directives. */
const PRESSABLE = /<[\w-]+(?:[^<>"]|"[^"]*")*?[\s[(](?:forcePress|longPress)/;

/** A declaration at the margin, with the comment right above it, up to the next one or its decorator. */
const DECLARATION =
  /^(?:\/\*\*.*\n(?: \*.*\n)*)?(?:export |class |const |function |async |@NgModule).*(?:\n(?:[ )\]}].*)?$)*/gm;

const POLL_CALL = /(?:\.poll|\.watch|\.operation|\binjectPoll)[<(]/;

/** How many lines below the top of a pane a call is still seen with its options. */
const IN_SIGHT = 14;

/**
 * The line, from 0, where a file's point begins: its first pressable element, else its first
 * declaration that uses the library or RxJS, else its class, else whatever follows the imports.
 */
export function startLine(source: string): number {
  const lineAt = (index: number): number => source.slice(0, index).split('\n').length - 1;
  const pressable = PRESSABLE.exec(source);
  if (pressable) {
    return lineAt(pressable.index);
  }
  const imports = [...source.matchAll(IMPORT)];
  const last = imports.at(-1);
  const start =
    firstDeclarationUsing(source, imports.flatMap(libraryNames)) ??
    firstDeclarationUsing(source, ['class']) ??
    (last ? last.index + last[0].length : 0);
  // A poll that starts far down is shown from the top of its paragraph.
  const call = POLL_CALL.exec(source)?.index ?? start;
  const isFar = lineAt(call) - lineAt(start) > IN_SIGHT;
  return lineAt(isFar ? Math.max(start, source.lastIndexOf('\n\n', call) + 2) : start);
}

function libraryNames([statement, from]: RegExpMatchArray): string[] {
  const names = LIBRARY.test(from) ? /\{([^}]*)\}/.exec(statement)?.[1] : undefined;
  // The last word of each, so that `type A` and `a as b` give the name that the file uses.
  return names?.match(/\w+(?=\s*(?:,|$))/g) ?? [];
}

function firstDeclarationUsing(source: string, names: string[]): number | undefined {
  return [...source.matchAll(DECLARATION)].find(([text]) =>
    text.split(/\W+/).some((word) => names.includes(word)),
  )?.index;
}
