/** A run of source text, and the CSS class that colours it. */
export interface Token {
  readonly text: string;
  readonly kind: string;
}

export interface Line {
  /** How many spaces it begins with. */
  readonly indent: number;
  /** Its text, with the line break at its end. */
  readonly tokens: readonly Token[];
}

const KEYWORDS =
  'as async await break case catch class const else export extends false finally for from function ' +
  'if implements import in instanceof interface let new null of private protected readonly return ' +
  'switch this throw true try type typeof undefined void while with yield';

const SCRIPT = anyOf({
  comment: /\/\/.*|\/\*[^]*?\*\//,
  string: /'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`(?:\\.|[^`\\])*`/,
  keyword: new RegExp(`@\\w+|(?<![.\\w$])(?:${KEYWORDS.replaceAll(' ', '|')})(?![\\w$:])`),
  name: /\b[A-Z]\w*|[a-z][\w$]*(?=\(|<[\w[\]]+>\()/,
  number: /\b\d[\d_.]*/,
});

const TEMPLATE = anyOf({
  comment: /<!--[^]*?-->/,
  string: /(?<==)"[^"]*"/,
  keyword: /<\/?[\w-]+|\/?>|@\w+/,
  name: /[[(*#]*[\w.-]+[\])]*(?==")/,
  number: /\{\{[^]*?\}\}/,
});

const STYLES = anyOf({
  comment: /\/\*[^]*?\*\//,
  keyword: /@[\w-]+/,
  name: /--[\w-]+/,
  number: /\b\d[\d.]*[a-z%]*/,
});

/** Splits a file into lines of tokens whose texts, joined, are the file again. */
export function highlightLines(fileName: string, source: string): Line[] {
  const lines: Token[][] = [[]];
  for (const { text, kind } of highlight(fileName, source)) {
    // A comment or a template may span several lines.
    for (const part of text.split(/(?<=\n)/)) {
      lines[lines.length - 1].push({ text: part, kind });
      if (part.endsWith('\n')) {
        lines.push([]);
      }
    }
  }
  return lines
    .filter((tokens) => tokens.length)
    .map((tokens) => ({ tokens, indent: tokens[0].text.search(/[^ ]|$/) }));
}

function highlight(fileName: string, source: string): Token[] {
  const grammar = fileName.endsWith('.html')
    ? TEMPLATE
    : fileName.endsWith('.css')
      ? STYLES
      : SCRIPT;
  const tokens: Token[] = [];
  let end = 0;
  for (const { 0: text, index, groups = {} } of source.matchAll(grammar)) {
    const kind = Object.keys(groups).find((name) => groups[name]) ?? '';
    tokens.push({ text: source.slice(end, index), kind: '' }, { text, kind });
    end = index + text.length;
  }
  return [...tokens, { text: source.slice(end), kind: '' }].filter(({ text }) => text);
}

function anyOf(patterns: Record<string, RegExp>): RegExp {
  const groups = Object.entries(patterns).map(([kind, { source }]) => `(?<${kind}>${source})`);
  return new RegExp(groups.join('|'), 'g');
}
