import { NgModule, provideZoneChangeDetection } from '@angular/core';
import { BrowserModule } from '@angular/platform-browser';
import { ApiPollingModule, ForcePressModule } from 'ngx-cadence';
import { App } from './app';
import { Inspector } from './inspector';
import { PlainInspector } from './plain-inspector';
import { Readme } from './readme';
import { Stock } from './stock';

@NgModule({
  declarations: [App, Stock],
  imports: [
    BrowserModule,
    ForcePressModule.forRoot({ delay: 300 }),
    ApiPollingModule.forRoot({ interval: 250 }),
    Inspector,
    Readme,
    PlainInspector,
  ],
  providers: [provideZoneChangeDetection()],
  bootstrap: [App],
})
export class AppModule {}
