import { createCrowd } from './crowd';
import { simulateFleet } from './fleet';
import { createHeapGrowth, createTimeGrowth } from './growth';
import { createLargeReplies } from './large-replies';
import { createNetworkApp } from './network';
import { simulateOutage } from './outage';
import { drawTable } from './table';
import { createButtonsView, createValueView } from './views';
import { createWidgets } from './widgets';

const scenes = {
  createButtonsView,
  createCrowd,
  createHeapGrowth,
  createLargeReplies,
  createNetworkApp,
  createTimeGrowth,
  createValueView,
  createWidgets,
  drawTable,
  simulateFleet,
  simulateOutage,
};

/** What the measures can set up in a page. */
export type Scenes = typeof scenes;

Object.assign(window, { scenes });
