import { CdkDrag, CdkDropList, moveItemInArray } from '@angular/cdk/drag-drop';
import { CdkContextMenuTrigger, CdkMenu, CdkMenuItem, CdkMenuTrigger } from '@angular/cdk/menu';
import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import { LongPressDirective } from 'ngx-cadence';
import { Icon } from '../ui/icon';

const TRACKS = [
  { title: 'First light', length: '3:12' },
  { title: 'Slow train north', length: '4:47' },
  { title: 'Paper boats', length: '2:58' },
  { title: 'Harbour at dusk', length: '5:21' },
  { title: 'Last orders', length: '3:36' },
];

@Component({
  selector: 'demo-track-list',
  imports: [
    CdkContextMenuTrigger,
    CdkDrag,
    CdkDropList,
    CdkMenu,
    CdkMenuItem,
    CdkMenuTrigger,
    Icon,
    LongPressDirective,
  ],
  templateUrl: './track-list.html',
  styleUrl: './track-list.css',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TrackList {
  protected readonly tracks = signal(TRACKS);
  protected readonly message = signal('Tap a row to play it.');
  protected readonly playing = signal('');

  protected play(title: string): void {
    this.playing.set(title);
    this.message.set(`Playing ${title}.`);
  }

  protected move(from: number, to: number): void {
    const tracks = [...this.tracks()];
    moveItemInArray(tracks, from, to);
    this.tracks.set(tracks);
    this.message.set(`${tracks[to].title} is number ${to + 1}.`);
  }
}
