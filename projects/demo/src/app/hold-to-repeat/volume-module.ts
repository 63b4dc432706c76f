import { DecimalPipe } from '@angular/common';
import { NgModule } from '@angular/core';
import { RouterModule } from '@angular/router';
import { ForcePressModule } from 'ngx-cadence';
import { Icon } from '../ui/icon';
import { Plot } from '../ui/plot';
import { SourceView } from '../ui/source-view';
import { VolumeControl } from './volume-control';
import { HoldToRepeatPage } from './hold-to-repeat-page';

@NgModule({
  declarations: [VolumeControl, HoldToRepeatPage],
  imports: [
    ForcePressModule,
    RouterModule.forChild([{ path: '', component: HoldToRepeatPage }]),
    DecimalPipe,
    Icon,
    Plot,
    SourceView,
  ],
})
export class VolumeModule {}
