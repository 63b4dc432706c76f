export type { PressModifiers } from './browser-events';
export { startPress } from './start-press';
export type { PressHandle, StartPressOptions } from './start-press';
export { resetPage, setPageHidden, setPageOffline } from './page-state';
