import { DecimalPipe } from '@angular/common';
import { NgModule } from '@angular/core';
import { RouterModule } from '@angular/router';
import { ForcePressModule } from 'ngx-cadence';
import { Icon } from '../ui/icon';
import { Plot } from '../ui/plot';
import { SourceView } from '../ui/source-view';
import { VolumeControl } from './volume-control';
import { VolumePage } from './volume-page';

@NgModule({
  declarations: [VolumeControl, VolumePage],
  imports: [
    ForcePressModule,
    RouterModule.forChild([{ path: '', component: VolumePage }]),
    DecimalPipe,
    Icon,
    Plot,
    SourceView,
  ],
})
export class VolumeModule {}
