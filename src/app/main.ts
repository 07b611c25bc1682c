import { inject, provideAppInitializer, provideBrowserGlobalErrorListeners } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import {
  provideRouter,
  withComponentInputBinding,
  withHashLocation,
  withRouterConfig,
} from '@angular/router';
import { SettingsStore } from './host/settings-store';
import { routes } from './routes';
import { Shell } from './shell/shell';

void bootstrapApplication(Shell, {
  providers: [
    provideBrowserGlobalErrorListeners(),
    provideAppInitializer(() => inject(SettingsStore).load()),
    provideRouter(
      routes,
      withHashLocation(),
      withComponentInputBinding(),
      withRouterConfig({ canceledNavigationResolution: 'computed' }),
    ),
  ],
});
