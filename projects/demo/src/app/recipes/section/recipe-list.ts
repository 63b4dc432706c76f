import { ChangeDetectionStrategy, Component } from '@angular/core';
import { RouterLink } from '@angular/router';
import { RECIPES } from './catalog';

@Component({
  selector: 'demo-recipe-list',
  imports: [RouterLink],
  template: `
    <header>
      <h1>HTTP recipes</h1>
      <p class="lead">
        Everyday HTTP in a few lines of HttpClient and RxJS. Each is one file to copy, and runs here
        against the demo’s server.
      </p>
    </header>
    <nav class="columns" aria-label="Recipes">
      @for (recipe of recipes; track recipe.path) {
        <a class="card" [routerLink]="recipe.path">
          <h2>{{ recipe.title }}</h2>
          <p class="hint">{{ recipe.summary }}</p>
        </a>
      }
    </nav>
  `,
  styles: `
    .columns {
      --column: 16rem;
    }
  `,
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class RecipeList {
  protected readonly recipes = RECIPES;
}
