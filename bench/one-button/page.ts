import { Component } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { bootstrapApplication } from '@angular/platform-browser';

@Component({
  selector: 'app-one-button',
  imports: [MatButton],
  template: '<button matButton="filled">Create a vault</button>',
})
class OneButton {}

void bootstrapApplication(OneButton);
