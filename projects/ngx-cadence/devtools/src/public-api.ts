export { CadenceDevtools } from './cadence-devtools';
