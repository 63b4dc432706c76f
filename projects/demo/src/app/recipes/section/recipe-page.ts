import { NgComponentOutlet } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject, ViewEncapsulation } from '@angular/core';
import { ActivatedRoute, RouterLink } from '@angular/router';
import { SourceView } from '../../ui/source-view';
import type { Recipe } from './catalog';

/** One recipe, running above its source. */
@Component({
  selector: 'demo-recipe-page',
  imports: [NgComponentOutlet, RouterLink, SourceView],
  template: `
    <header>
      <a class="hint" routerLink="..">All recipes</a>
      <h1>{{ recipe.title }}</h1>
      <p class="lead">{{ recipe.summary }}</p>
    </header>
    <section class="card recipe" aria-label="Try it">
      <ng-container *ngComponentOutlet="recipe.component" />
    </section>
    <demo-source [files]="files" />
  `,
  styleUrl: './recipe-page.css',
  // It styles the recipes too, so that their files hold only what is worth copying.
  encapsulation: ViewEncapsulation.None,
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class RecipePage {
  protected readonly recipe: Recipe = inject(ActivatedRoute).snapshot.data['recipe'];
  protected readonly files = { [`${this.recipe.path}.ts`]: this.recipe.source };
}
