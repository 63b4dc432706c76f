// Builds the package unless it is up to date. npm runs this twice for an install from a git URL,
// and the checks that need the package run it too.
import { buildIfStale } from './lib/built-package.mjs';

buildIfStale();
