// npm runs this twice for an install from a git URL, and one build is enough.
import { buildIfStale } from './lib/built-package.mjs';

buildIfStale();
