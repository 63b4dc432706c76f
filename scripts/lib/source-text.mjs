// TypeDoc spells a type as the compiler has resolved it, with its aliases unfolded on one long line.
// The reference shows signatures and type aliases as they are written instead.
import { Converter } from 'typedoc';

/** @import { Reflection } from 'typedoc' */
/** @import { Node } from 'typescript' */

/** @type {WeakMap<Reflection, Node>} */
const nodes = new WeakMap();

/**
 * Notes where each declaration and signature is written, as TypeDoc reads them.
 * @param {Converter} converter
 * @returns {void}
 */
export function recordSourceText(converter) {
  converter.on(Converter.EVENT_CREATE_DECLARATION, (context, declaration) => {
    const node = context.getSymbolFromReflection(declaration)?.declarations?.[0];
    if (node) {
      nodes.set(declaration, node);
    }
  });
  converter.on(Converter.EVENT_CREATE_SIGNATURE, (_, signature, node) => {
    if (node) {
      nodes.set(signature, node);
    }
  });
}

/**
 * @param {Reflection} reflection a signature or a type alias
 * @returns {string} its code, with no comments and no body
 */
export function sourceText(reflection) {
  const node = nodes.get(reflection);
  if (!node) {
    throw new Error(`${reflection.getFullName()} has no source.`);
  }
  const file = node.getSourceFile();
  const end = 'body' in node && node.body ? /** @type {Node} */ (node.body).pos : node.end;
  const indent = file.getLineAndCharacterOfPosition(node.getStart()).character;
  return file.text
    .slice(node.getStart(), end)
    .replace(/^ *\/\*\*[^]*?\*\/\r?\n/gm, '')
    .replace(/^export |;$/g, '')
    .replace(new RegExp(`\\r?\\n {${indent}}`, 'g'), '\n');
}
