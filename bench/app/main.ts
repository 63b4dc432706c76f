import { createCrowd } from './crowd';
import { simulateFleet } from './fleet';
import { createLargeReplies } from './large-replies';
import { simulateOutage } from './outage';
import { drawTable } from './table';
import { createButtonsView, createValueView } from './views';
import { createWidgets } from './widgets';

const scenes = {
  createButtonsView,
  createCrowd,
  createLargeReplies,
  createValueView,
  createWidgets,
  drawTable,
  simulateFleet,
  simulateOutage,
};

/** What the measures can set up in a page. */
export type Scenes = typeof scenes;

Object.assign(window, { scenes });
