/**
 * A file's text: `import text from './file.ts?raw' with { loader: 'text' }`.
 * The attribute tells the bundler; the suffix keeps TypeScript from reading the file as a module.
 */
declare module '*?raw' {
  const text: string;
  export default text;
}
