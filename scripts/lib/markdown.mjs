/**
 * @typedef {object} CodeBlock
 * @property {string} language the word after the opening fence
 * @property {string} code
 * @property {number} line where the code begins, counted from 1
 */

const FENCED = /^[ \t]*(`{3,}|~{3,})[ \t]*(\w*).*\r?\n([^]*?)^[ \t]*\1[ \t]*\r?$/gm;

/**
 * @param {string} text
 * @param {number} offset
 * @returns {number} the line of that offset, counted from 1
 */
function lineAt(text, offset) {
  return text.slice(0, offset).split('\n').length;
}

/**
 * @param {string} markdown
 * @param {...string} languages
 * @returns {CodeBlock[]} the fenced blocks in those languages
 */
export function codeBlocks(markdown, ...languages) {
  return [...markdown.matchAll(FENCED)]
    .map(({ 2: language, 3: code, index }) => ({
      language,
      code,
      line: lineAt(markdown, index) + 1,
    }))
    .filter(({ language }) => languages.includes(language));
}

/**
 * @param {string} markdown
 * @param {RegExp} pattern
 * @returns {string} the text without those parts, each line still at its number
 */
function without(markdown, pattern) {
  return markdown.replace(pattern, (part) => part.replace(/[^\n]/g, ''));
}

/**
 * @param {string} markdown
 * @returns {{ target: string, line: number }[]} where its links and pictures lead
 */
export function links(markdown) {
  const prose = without(without(markdown, FENCED), /(`+).+?\1/g);
  const link = /\]\(<?([^\s)>]+)|^\[[^^\]]+\]: *(\S+)|\b(?:href|src|srcset)="([^\s"]+)/gm;
  return [...prose.matchAll(link)].map((match) => ({
    target: match[1] ?? match[2] ?? match[3],
    line: lineAt(prose, match.index),
  }));
}

/**
 * @param {string} markdown
 * @returns {Set<string>} the fragments that GitHub gives its headings
 */
export function anchors(markdown) {
  /** @type {Set<string>} */
  const found = new Set();
  for (const [, heading] of without(markdown, FENCED).matchAll(/^#{1,6} +(.*)/gm)) {
    const slug = heading
      .trim()
      .toLowerCase()
      .replace(/\]\(.*?\)|[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-');
    let unique = slug;
    for (let copy = 1; found.has(unique); copy++) {
      unique = `${slug}-${copy}`;
    }
    found.add(unique);
  }
  return found;
}
