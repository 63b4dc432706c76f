// Turns TypeDoc's model of an entry point into Markdown: a section for each export, and one below
// it for each member or option that has a comment.
import { ReflectionKind } from 'typedoc';
import { sourceText } from './source-text.mjs';

/** @import { Comment, CommentDisplayPart, DeclarationReflection, SomeType } from 'typedoc' */

/**
 * @param {readonly CommentDisplayPart[]} parts
 * @returns {string}
 */
function text(parts) {
  return parts
    .map((part) => (part.kind === 'inline-tag' ? `\`${part.text}\`` : part.text))
    .join('');
}

/**
 * @param {Comment | undefined} comment
 * @returns {string}
 */
function prose(comment) {
  return text(comment?.summary ?? []);
}

/**
 * @param {string[]} lines
 * @returns {string} a fenced block, or nothing for no lines
 */
function code(lines) {
  return lines.length ? ['```ts', ...lines, '```'].join('\n') : '';
}

/**
 * @param {DeclarationReflection} declaration
 * @returns {string[]} how it is written in code, or in a template if it is an input or an output
 */
function usage(declaration) {
  const { name, type, flags, signatures } = declaration;
  if (signatures) {
    return signatures.map(sourceText);
  }
  if (!type) {
    return [];
  }
  if (declaration.kindOf(ReflectionKind.TypeAlias)) {
    return [sourceText(declaration)];
  }
  if (type.type === 'reference' && type.name.startsWith('InputSignal')) {
    const [read, written = read] = (type.typeArguments ?? []).map(String);
    // `booleanAttribute` takes anything.
    return [`[${name}]: ${written === 'unknown' ? read : written} // input`];
  }
  if (type.type === 'reference' && type.name === 'OutputEmitterRef') {
    return [`(${name}): ${type.typeArguments?.[0]} // output`];
  }
  return [`${name}${flags.isOptional ? '?' : ''}: ${type}`];
}

/**
 * @param {DeclarationReflection} declaration
 * @returns {string} its comment, those of its overloads, and those of the cases of its union
 */
function description({ comment, signatures = [], type }) {
  const all = [comment, ...signatures.map((it) => it.comment)].map(prose);
  // The overload that says most goes first, since the others only tell how they differ from it.
  const comments = [...new Set(all)].sort((a, b) => b.length - a.length);
  const cases =
    type?.type === 'union' && type.elementSummaries
      ? type.elementSummaries.map((summary, at) => `- \`${type.types[at]}\` ${text(summary)}`)
      : [];
  return [...comments, cases.join('\n')].join('\n\n').trim();
}

/**
 * @param {SomeType | undefined} type
 * @returns {DeclarationReflection[]} the fields that are written out in it
 */
function fieldsOf(type) {
  if (type?.type === 'intersection') {
    return type.types.flatMap(fieldsOf);
  }
  return type?.type === 'reflection' ? (type.declaration.children ?? []) : [];
}

/**
 * @param {DeclarationReflection} member
 * @returns {boolean} false for what only Angular calls
 */
function isForUsers({ name, signatures }) {
  const isInjected = name === 'constructor' && !signatures?.[0].parameters?.length;
  return !isInjected && !/^ng[A-Z]/.test(name);
}

/**
 * @param {DeclarationReflection} declaration
 * @param {string} title
 * @param {number} level of its heading
 * @returns {string[]} its paragraphs, then those of its members and options
 */
function section(declaration, title, level) {
  const members = [...(declaration.children ?? []), ...fieldsOf(declaration.type)]
    .filter(isForUsers)
    .filter(({ inheritedFrom }) => !inheritedFrom);
  const options = (declaration.signatures ?? [])
    .flatMap(({ parameters = [] }) => parameters.flatMap(({ type }) => fieldsOf(type)))
    .filter(description)
    .filter(({ name }, at, all) => at === all.findIndex((other) => other.name === name));
  const parents = (declaration.extendedTypes ?? []).map((type) => `\`${type}\``);
  return [
    `${'#'.repeat(level)} ${title}`,
    code(usage(declaration)),
    description(declaration),
    parents.length ? `It extends ${parents.join(' and ')}.` : '',
    code(declaration.type ? [] : members.filter((it) => !description(it)).flatMap(usage)),
    ...members.filter(description).flatMap((it) => section(it, `${title}.${it.name}`, level + 1)),
    ...options.flatMap((it) => section(it, `${title}: ${it.name}`, level + 1)),
  ];
}

/**
 * @param {DeclarationReflection[]} exports
 * @returns {string} a list of them in alphabetical order, and then each one's section
 */
export function renderReference(exports) {
  const sorted = [...exports].sort((a, b) => a.name.localeCompare(b.name, 'en'));
  return [
    sorted.map(({ name }) => `[\`${name}\`](#${name.toLowerCase()})`).join(' · '),
    ...sorted.flatMap((declaration) => section(declaration, declaration.name, 2)),
  ]
    .filter(Boolean)
    .join('\n\n');
}
