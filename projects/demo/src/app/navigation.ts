export interface NavigationGroup {
  readonly name: string;
  /** Each page's label, by its path. */
  readonly pages: Readonly<Record<string, string>>;
}

export const NAVIGATION: readonly NavigationGroup[] = [
  {
    name: 'Press',
    pages: {
      volume: 'Volume',
      calendar: 'Calendar',
      confirm: 'Confirm',
      playlist: 'Playlist',
      jog: 'Jog',
    },
  },
  {
    name: 'Polling',
    pages: { live: 'Live', board: 'Board', orders: 'Orders', log: 'Log', jobs: 'Jobs' },
  },
  { name: 'HTTP', pages: { recipes: 'Recipes' } },
];
