import { valueId } from '../requests/request-identity';
import { isObject, isPlainDate, isPlainObject } from '../values/value-kinds';

/**
 * Text that is the same, also in another tab, for `params` with equal content. As in a value, arrays,
 * plain objects and Dates count by their content, and an object of any other class by its identity.
 */
export function paramsId(params: unknown, ancestors: readonly object[] = []): string {
  if (!isObject(params)) {
    return JSON.stringify(valueId(params));
  }
  if (ancestors.includes(params)) {
    return `ancestor ${ancestors.indexOf(params)}`;
  }
  const idOfPart = (part: unknown): string => paramsId(part, [...ancestors, params]);
  if (Array.isArray(params)) {
    return `[${Array.from(params, idOfPart).join()}]`;
  }
  if (isPlainObject(params)) {
    const names = Object.keys(params).sort();
    return `{${names.map((name) => JSON.stringify(name) + idOfPart(params[name])).join()}}`;
  }
  return isPlainDate(params) ? `date ${params.getTime()}` : valueId(params);
}
